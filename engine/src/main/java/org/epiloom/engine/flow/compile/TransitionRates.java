package org.epiloom.engine.flow.compile;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.epiloom.api.flow.Flow;
import org.epiloom.api.flow.Operation;
import org.epiloom.engine.flow.declare.Scope;
import org.epiloom.engine.flow.graph.Cause;
import org.epiloom.engine.flow.graph.Value;

/** Works out the people who take each transition in a day. */
final class TransitionRates {
    /** A total's sources are nearly empty when they would last less than this. A smaller value makes the end stiff. */
    private static final double LAST_DAYS = 0.01;

    private final Lowering lowering;
    private final TensorAlgebra algebra;
    private final Scope scope;
    private final Stoichiometry network;
    private final boolean forInvasion;
    private final Map<Integer, Value> known = new HashMap<>();

    private TransitionRates(Lowering lowering, Scope scope, Stoichiometry network, boolean forInvasion) {
        this.forInvasion = forInvasion;
        this.lowering = lowering;
        this.scope = scope;
        this.network = network;
        algebra = lowering.algebra;
    }

    /**
     * Returns a vector for each transition.
     *
     * @param forInvasion whether they are for R0, to which a total that is the same in every state adds nothing
     */
    static List<Value> of(Lowering lowering, Scope scope, Stoichiometry network, boolean forInvasion) {
        return network.transitions().stream()
                .map(new TransitionRates(lowering, scope, network, forInvasion)::rate)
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
        Tensor byShares = algebra.split(rate, shape, transition.cells(), lowering.populations());
        List<Stoichiometry.Transition> moves = network.transitions().stream()
                .filter(other -> other.flow().equals(flow) && other.role() == Stoichiometry.Role.MOVE)
                .toList();
        long pools = Arrays.stream(transition.cells())
                .map(cell -> scope.strata().project(cell, shape, rate.shape()))
                .distinct()
                .count();
        if (from == null || (moves.size() == 1 && pools == transition.cells().length)) {
            return algebra.picked(byShares, shape, transition.cells());
        }
        Tensor fixed = algebra.call(Operation.DIVIDE, byShares, algebra.literal(moves.size()));
        return algebra.picked(
                forInvasion && !rate.value().changesWith(Cause.STATE) ? fixed : byPeople(rate, fixed, from, moves),
                shape,
                transition.cells());
    }

    /**
     * Several compartments, stages or levels give up a total in proportion to their people, so it is met until all are empty.
     * Those proportions are 0 / 0 at the very end, and there give way to fixed ones.
     */
    private Tensor byPeople(
            Tensor total, Tensor fixed, Stoichiometry.Block from, List<Stoichiometry.Transition> moves) {
        Tensor everyone = algebra.sum(
                algebra.add(moves.stream()
                        .map(move -> algebra.placed(
                                algebra.picked(
                                        present(Objects.requireNonNull(move.from())), from.shape(), move.cells()),
                                from.shape(),
                                move.cells()))
                        .toList()),
                total.shape());
        Tensor pool = algebra.call(
                Operation.MAX, everyone, algebra.call(Operation.MULTIPLY, total, algebra.literal(LAST_DAYS)));
        return algebra.call(
                Operation.ADD,
                algebra.call(Operation.MULTIPLY, algebra.share(total, pool), present(from)),
                algebra.call(
                        Operation.MULTIPLY,
                        fixed,
                        algebra.call(Operation.SUBTRACT, algebra.literal(1), algebra.share(everyone, pool))));
    }

    /** Within a step, an empty compartment can dip below zero. */
    private Tensor present(Stoichiometry.Block block) {
        return algebra.call(Operation.MAX, lowering.stock(block), algebra.literal(0));
    }
}
