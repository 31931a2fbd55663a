package org.epiloom.engine.flow.compile;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.epiloom.api.flow.Flow;
import org.epiloom.api.flow.Operation;
import org.epiloom.engine.flow.declare.Scope;
import org.epiloom.engine.flow.graph.Value;

/** Works out the people who take each transition in a day. */
final class TransitionRates {
    private final Lowering lowering;
    private final TensorAlgebra algebra;
    private final Scope scope;
    private final Stoichiometry network;
    private final Map<Integer, Value> known = new HashMap<>();

    private TransitionRates(Lowering lowering, Scope scope, Stoichiometry network) {
        this.lowering = lowering;
        this.scope = scope;
        this.network = network;
        algebra = lowering.algebra;
    }

    /** Returns a vector for each transition. */
    static List<Value> of(Lowering lowering, Scope scope, Stoichiometry network) {
        return network.transitions().stream()
                .map(new TransitionRates(lowering, scope, network)::rate)
                .toList();
    }

    private Value rate(Stoichiometry.Transition transition) {
        Value rate = known.get(transition.offset());
        if (rate == null) {
            rate = algebra.graph.stretched(people(transition), transition.cells().length);
            known.put(transition.offset(), rate);
        }
        return rate;
    }

    private Value people(Stoichiometry.Transition transition) {
        Flow flow = transition.flow();
        if (transition.role() == Stoichiometry.Role.TALLY) {
            return lowering.taken(flow, this::rate).value();
        }
        int shape = scope.shape(flow);
        Tensor rate = lowering.lower(flow.rate(), Lowering.Moment.RUNNING);
        Stoichiometry.Block from = transition.from();
        if (flow.perPerson()) {
            Value hazard = algebra.graph.multiply(
                    algebra.graph.literal(flow.stages()), algebra.picked(rate, shape, transition.cells()));
            return algebra.graph.multiply(
                    hazard, algebra.picked(lowering.stock(Objects.requireNonNull(from)), shape, transition.cells()));
        }
        Tensor total = algebra.split(rate, shape, transition.cells(), lowering.populations());
        List<Stoichiometry.Block> sources = flow.sources().stream()
                .flatMap(source -> network.stages(source).stream())
                .toList();
        if (from != null && sources.size() > 1) {
            // Several compartments or stages give up a total in proportion to their people.
            total = algebra.call(
                    Operation.MULTIPLY,
                    total,
                    algebra.share(
                            lowering.stock(from),
                            algebra.add(sources.stream().map(lowering::stock).toList())));
        }
        return algebra.picked(total, shape, transition.cells());
    }
}
