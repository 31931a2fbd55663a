package org.epiloom.engine.flow.compile;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.epiloom.api.flow.Operation;
import org.epiloom.api.solve.Tableau;
import org.epiloom.engine.flow.graph.Assignment;
import org.epiloom.engine.flow.graph.Cause;
import org.epiloom.engine.flow.graph.Cells;
import org.epiloom.engine.flow.graph.Differentiation;
import org.epiloom.engine.flow.graph.Graph;
import org.epiloom.engine.flow.graph.Term;
import org.epiloom.engine.flow.graph.Value;
import org.jspecify.annotations.Nullable;

/** Builds a {@link FusedStep} as a graph, so that it is differentiated and compiled like any other. */
final class StepFusion {
    private final Lowering lowering;
    private final Graph graph;
    private final Stoichiometry network;
    private final MemoryLayout layout;
    private final List<Value> rates;
    private final Value time;
    private final Value length;

    /** By stage, the rate of each transition, under the transition's offset. */
    private final List<Map<Integer, Value>> stages = new ArrayList<>();

    /** The states that must not be negative, or the rates would mean nothing. */
    private final List<Value> guarded = new ArrayList<>();

    /** Takes each transition's rate, with its constants hoisted. */
    StepFusion(Lowering lowering, Stoichiometry network, MemoryLayout layout, List<Value> rates) {
        this.lowering = lowering;
        this.network = network;
        this.layout = layout;
        this.rates = rates;
        graph = lowering.algebra.graph;
        time = graph.read(layout.time, Cause.TIME);
        length = graph.read(layout.stepLength, Cause.STEP_LENGTH);
    }

    FusedStep fuse(Tableau tableau, boolean adaptive, Hoisting hoisting, BitSet active) {
        tableau.stages().forEach(row -> addStage(row, adaptive));
        Function<Stoichiometry.Transition, Value> moved = weighted(tableau.weights());
        Function<Stoichiometry.Transition, Value> mismatch = weighted(tableau.errorWeights());
        List<Assignment> step = new ArrayList<>();
        List<Value> errors = new ArrayList<>();
        for (Stoichiometry.Block block : network.blocks()) {
            Value before = lowering.stock(block).value();
            Value after = graph.add(before, lowering.balance(block, moved).value());
            step.add(graph.assign(layout.state.slice(block.offset(), block.size()), after));
            guarded.add(after);
            if (adaptive) {
                Value allowed = graph.add(
                        graph.read(layout.absoluteTolerance, Cause.STATE),
                        graph.multiply(
                                graph.read(layout.relativeTolerance, Cause.STATE),
                                graph.add(before, graph.call(Operation.ABS, after))));
                Value error = graph.divide(lowering.balance(block, mismatch).value(), allowed);
                errors.add(graph.multiply(error, error));
            }
        }
        for (Stoichiometry.Transition transition : network.transitions()) {
            step.add(graph.assign(
                    layout.today.slice(transition.offset(), transition.cells().length),
                    graph.add(
                            graph.multiply(graph.read(layout.withinDay, Cause.STATE), lowering.today(transition)),
                            moved.apply(transition))));
        }
        step.add(new Assignment(layout.error, total(errors)));
        // |x| - x is 0 for any number of people, and for nothing else.
        step.add(new Assignment(
                layout.overdraft,
                total(guarded.stream()
                        .distinct()
                        .map(people -> graph.subtract(graph.call(Operation.ABS, people), people))
                        .toList())));
        return hoisted(hoisting.finished(step), active);
    }

    private void addStage(List<Double> row, boolean adaptive) {
        Map<Stoichiometry.Block, Value> states = new HashMap<>();
        Function<Stoichiometry.Block, Value> state =
                block -> states.computeIfAbsent(block, fresh -> advanced(block, row));
        Value elapsed = graph.multiply(graph.literal(share(row)), length);
        List<Value> staged = graph.substitute(rates, value -> {
            if (value.term() instanceof Term.Read read && read.cells().offset() < layout.state.end()) {
                Stoichiometry.Block block = network.block(read.cells().offset());
                Value people = graph.slice(state.apply(block), read.cells().offset() - block.offset(), value.length());
                if (!adaptive && !row.isEmpty()) {
                    guarded.add(people);
                }
                return people;
            }
            return value.equals(time) ? graph.add(time, elapsed) : laterExponential(value, elapsed);
        });
        for (Stoichiometry.Block block : network.blocks()) {
            int[] dry = IntStream.range(0, block.size())
                    .filter(cell -> network.canRunDry(block.offset() + cell))
                    .toArray();
            if (dry.length > 0) {
                guarded.add(graph.subtract(
                        lowering.algebra.picked(new Tensor(state.apply(block), block.shape()), block.shape(), dry),
                        graph.read(layout.empty, Cause.STATE)));
            }
        }
        Map<Integer, Value> byOffset = new HashMap<>();
        IntStream.range(0, staged.size())
                .forEach(i -> byOffset.put(network.transitions().get(i).offset(), staged.get(i)));
        stages.add(byOffset);
    }

    /** Rounds the sum of a row, so that stages at the same time share their terms in time. */
    private static double share(List<Double> row) {
        return Math.rint(row.stream().mapToDouble(Double::doubleValue).sum() * 1e14) / 1e14;
    }

    /** exp(a t + b) would take half of a step's time. It is its value at the step's start, times a factor of the length. */
    private @Nullable Value laterExponential(Value value, Value elapsed) {
        if (value.operandsOf(Operation.EXP).isEmpty()
                || value.changesWith(Cause.STATE)
                || !value.changesWith(Cause.TIME)) {
            return null;
        }
        Value slope = Differentiation.slope(graph, value.operands().get(0), time);
        return slope.causes() != 0
                ? null
                : graph.multiply(value, graph.call(Operation.EXP, graph.multiply(slope, elapsed)));
    }

    /** Adds the latest stage last, so that the processor can sum the others while it waits for that one. */
    private Value advanced(Stoichiometry.Block block, List<Double> row) {
        Value people = lowering.stock(block).value();
        for (int stage = 0; stage < row.size(); stage++) {
            Map<Integer, Value> flows = stages.get(stage);
            people = graph.add(
                    people,
                    graph.multiply(
                            weight(row.get(stage)),
                            lowering.balance(
                                            block, transition -> Objects.requireNonNull(flows.get(transition.offset())))
                                    .value()));
        }
        return people;
    }

    private Function<Stoichiometry.Transition, Value> weighted(List<Double> weights) {
        return transition -> IntStream.range(0, weights.size())
                .mapToObj(stage -> graph.multiply(
                        weight(weights.get(stage)),
                        Objects.requireNonNull(stages.get(stage).get(transition.offset()))))
                .reduce(graph.literal(0), graph::add);
    }

    private Value weight(double weight) {
        return graph.multiply(graph.literal(weight), length);
    }

    /** Adds vectors of one length first, which takes fewer loops. */
    private Value total(List<Value> vectors) {
        Map<Integer, Value> byLength = new TreeMap<>();
        vectors.forEach(vector -> byLength.merge(vector.length(), vector, graph::add));
        return byLength.values().stream().map(graph::sum).reduce(graph.literal(0), graph::add);
    }

    private FusedStep hoisted(List<Assignment> step, BitSet active) {
        Map<Value, Cells> kept = new LinkedHashMap<>();
        int[] used = {0};
        List<Assignment> take = Assignment.map(
                step,
                values -> graph.substitute(values, value -> {
                    if (value.isLeaf()
                            || value.causes() != Cause.STEP_LENGTH.bit()
                            || used[0] + value.length() > layout.ofStepLength.length()) {
                        return null;
                    }
                    Cells cells = layout.ofStepLength.slice(used[0], value.length());
                    used[0] += value.length();
                    kept.put(value, cells);
                    return graph.read(cells, Cause.STEP_LENGTH);
                }));
        BitSet carried = (BitSet) active.clone();
        List<Assignment> resize = kept.entrySet().stream()
                .map(entry -> new Assignment(entry.getValue(), entry.getKey()))
                .toList();
        resize.stream()
                .filter(assignment -> Graph.reads(List.of(assignment.value())).intersects(active))
                .forEach(assignment -> assignment.target().mark(carried));
        return new FusedStep(new Procedure(graph, resize, carried), new Procedure(graph, take, carried));
    }
}
