package org.epiloom.engine.flow.compile;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.epiloom.api.flow.Flow;
import org.epiloom.api.flow.Operation;
import org.epiloom.engine.flow.declare.Scope;
import org.epiloom.engine.flow.graph.Cause;
import org.epiloom.engine.flow.graph.Cells;
import org.epiloom.engine.flow.graph.Term;
import org.epiloom.engine.flow.graph.Value;
import org.jspecify.annotations.Nullable;

/** Works out the people who take each transition in a day. */
final class TransitionRates {
    /** A total's sources are nearly empty when they would last less than this. A smaller value makes the end stiff. */
    private static final double LAST_DAYS = 0.01;

    private final Lowering lowering;
    private final TensorAlgebra algebra;
    private final Scope scope;
    private final Stoichiometry network;
    private final MemoryLayout layout;

    /** The infected compartments if the rates are for R0, and otherwise none. */
    private final List<String> infected;

    private final Map<Integer, Value> known = new HashMap<>();

    TransitionRates(Lowering lowering, Scope scope, Stoichiometry network, MemoryLayout layout, List<String> infected) {
        this.lowering = lowering;
        this.scope = scope;
        this.network = network;
        this.layout = layout;
        this.infected = infected;
        algebra = lowering.algebra;
    }

    /** Returns a vector for each transition. */
    List<Value> all() {
        return network.transitions().stream().map(this::rate).toList();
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
                infected.contains(from.name())
                        ? atFixedHazard(rate, everyone(moves, rate.shape()), from)
                        : byPeople(rate, everyone(moves, rate.shape()), fixed, from),
                shape,
                transition.cells());
    }

    /**
     * Several compartments, stages or levels give up a total in proportion to their people, so it is met until all are empty.
     * Those proportions are 0 / 0 at the very end, and there give way to fixed ones.
     */
    private Tensor byPeople(Tensor total, Tensor everyone, Tensor fixed, Stoichiometry.Block from) {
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

    /**
     * To R0, a total out of several infected compartments is a rate for each person in them, of which only the part that the
     * infected cause counts. That rate reads the probe, a copy of the state, so that it has no slope of its own.
     */
    private Tensor atFixedHazard(Tensor total, Tensor everyone, Stoichiometry.Block from) {
        Tensor uncaused = reading(
                total,
                cells -> infected.contains(network.block(cells.offset()).name()) ? algebra.graph.literal(0) : null);
        Tensor hazard = algebra.share(algebra.call(Operation.SUBTRACT, total, uncaused), everyone);
        return algebra.call(
                Operation.MULTIPLY,
                reading(
                        hazard,
                        cells -> algebra.graph.read(layout.probe.slice(cells.offset(), cells.length()), Cause.STATE)),
                lowering.stock(from));
    }

    /** Returns a tensor that reads something else in place of some compartments. */
    private Tensor reading(Tensor tensor, Function<Cells, @Nullable Value> replacement) {
        return new Tensor(
                algebra.graph
                        .substitute(
                                List.of(tensor.value()),
                                value -> value.term() instanceof Term.Read read
                                                && read.cells().offset() < layout.state.end()
                                        ? replacement.apply(read.cells())
                                        : null)
                        .get(0),
                tensor.shape());
    }

    /** Returns the people whom a flow can move, added up over all axes but some. */
    private Tensor everyone(List<Stoichiometry.Transition> moves, int kept) {
        int shape = scope.shape(moves.get(0).flow());
        return algebra.sum(
                algebra.add(moves.stream()
                        .map(move -> algebra.placed(
                                algebra.picked(present(Objects.requireNonNull(move.from())), shape, move.cells()),
                                shape,
                                move.cells()))
                        .toList()),
                kept);
    }

    /** Within a step, an empty compartment can dip below zero. */
    private Tensor present(Stoichiometry.Block block) {
        return algebra.call(Operation.MAX, lowering.stock(block), algebra.literal(0));
    }
}
