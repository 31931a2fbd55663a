package org.epiloom.engine.flow.compile;

import com.google.common.collect.Streams;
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
import java.util.stream.Stream;
import org.epiloom.api.flow.Operation;
import org.epiloom.api.solve.Tableau;
import org.epiloom.engine.flow.graph.Assignment;
import org.epiloom.engine.flow.graph.Cause;
import org.epiloom.engine.flow.graph.Cells;
import org.epiloom.engine.flow.graph.Graph;
import org.epiloom.engine.flow.graph.Term;
import org.epiloom.engine.flow.graph.Value;

/** Builds a {@link FusedStep} as a graph, so that it is differentiated and compiled like any other. */
final class StepFusion {
    private final Lowering lowering;
    private final Graph graph;
    private final Stoichiometry network;
    private final MemoryLayout layout;
    private final List<Value> rates;
    private final Value time;
    private final Value length;
    private final Exponentials exponentials;

    /** By stage, the people whom each transition would move in a whole step, under the transition's offset. */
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
        exponentials = new Exponentials(graph, time, layout.exponentials);
    }

    FusedStep fuse(Tableau tableau, boolean adaptive, Hoisting hoisting, BitSet active) {
        List<Double> weights = tableau.weights();
        boolean firstSameAsLast = isAtEnd(tableau.stages().get(tableau.stages().size() - 1), weights);
        List<Assignment> prepare = new ArrayList<>();
        List<Assignment> step = new ArrayList<>();
        for (List<Double> row : tableau.stages()) {
            addStage(row, block -> isAtEnd(row, weights) ? after(block, row) : advanced(block, row), adaptive);
            if (firstSameAsLast && stages.size() == 1) {
                prepare.addAll(asFirstStage(rates.stream().map(this::overStep).toList()));
                stages.set(
                        0,
                        byOffset(prepare.stream()
                                .map(stage -> graph.read(stage.target(), Cause.STATE))
                                .toList()));
            }
        }
        if (firstSameAsLast) {
            step.addAll(asFirstStage(List.copyOf(stages.get(stages.size() - 1).values())));
        }
        prepare.addAll(exponentials.afresh());
        step.addAll(exponentials.movedOn(length));
        Function<Stoichiometry.Transition, Value> moved = weighted(weights);
        Function<Stoichiometry.Transition, Value> mismatch = weighted(tableau.errorWeights());
        List<Value> errors = new ArrayList<>();
        for (Stoichiometry.Block block : network.blocks()) {
            Value before = lowering.stock(block).value();
            Value after = after(block, weights);
            step.add(graph.assign(layout.state.slice(block.offset(), block.size()), after));
            guarded.add(after);
            if (adaptive) {
                Value allowed = graph.add(
                        graph.read(layout.absoluteTolerance, Cause.STATE),
                        graph.multiply(
                                graph.read(layout.relativeTolerance, Cause.STATE),
                                graph.add(before, graph.call(Operation.ABS, after))));
                Value error = graph.divide(lowering.balance(block, mismatch).value(), allowed);
                for (int power = 1; power < FusedStep.NORM; power *= 2) {
                    error = graph.multiply(error, error);
                }
                errors.add(error);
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
        return hoisted(hoisting.finished(prepare), hoisting.finished(step), active);
    }

    /** Returns whether a stage is at the step's end, as Dormand and Prince's last one is. */
    private static boolean isAtEnd(List<Double> row, List<Double> weights) {
        return share(row) == 1
                && row.equals(weights.subList(0, row.size()))
                && weights.stream().skip(row.size()).allMatch(weight -> weight == 0);
    }

    private List<Assignment> asFirstStage(List<Value> stage) {
        return Streams.zip(
                        network.transitions().stream(),
                        stage.stream(),
                        (transition, people) -> graph.assign(
                                layout.firstStage.slice(transition.offset(), transition.cells().length), people))
                .toList();
    }

    private Value after(Stoichiometry.Block block, List<Double> weights) {
        return graph.add(
                lowering.stock(block).value(),
                lowering.balance(block, weighted(weights)).value());
    }

    private void addStage(List<Double> row, Function<Stoichiometry.Block, Value> stateOf, boolean adaptive) {
        Map<Stoichiometry.Block, Value> states = new HashMap<>();
        Function<Stoichiometry.Block, Value> state = block -> states.computeIfAbsent(block, stateOf);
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
            return value.equals(time) ? graph.add(time, elapsed) : exponentials.later(value, elapsed);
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
        stages.add(byOffset(staged.stream().map(this::overStep).toList()));
    }

    private Map<Integer, Value> byOffset(List<Value> stage) {
        Map<Integer, Value> byOffset = new LinkedHashMap<>();
        IntStream.range(0, stage.size())
                .forEach(i -> byOffset.put(network.transitions().get(i).offset(), stage.get(i)));
        return byOffset;
    }

    /** Rounds the sum of a row, so that stages at the same time share their terms in time. */
    private static double share(List<Double> row) {
        return Math.rint(row.stream().mapToDouble(Double::doubleValue).sum() * 1e14) / 1e14;
    }

    /** Adds the latest stage last, so that the processor can sum the others while it waits for that one. */
    private Value advanced(Stoichiometry.Block block, List<Double> row) {
        Value people = lowering.stock(block).value();
        for (int stage = 0; stage < row.size(); stage++) {
            Map<Integer, Value> flows = stages.get(stage);
            people = graph.add(
                    people,
                    graph.multiply(
                            graph.literal(row.get(stage)),
                            lowering.balance(
                                            block, transition -> Objects.requireNonNull(flows.get(transition.offset())))
                                    .value()));
        }
        return people;
    }

    private Function<Stoichiometry.Transition, Value> weighted(List<Double> weights) {
        return transition -> IntStream.range(0, weights.size())
                .mapToObj(stage -> graph.multiply(
                        graph.literal(weights.get(stage)),
                        Objects.requireNonNull(stages.get(stage).get(transition.offset()))))
                .reduce(graph.literal(0), graph::add);
    }

    /** Returns a rate times the step's length, which joins a constant factor if there is one. */
    private Value overStep(Value rate) {
        if (rate.term() instanceof Term.Concatenation) {
            return graph.concatenation(
                    rate.operands().stream().map(this::overStep).toList());
        }
        List<Value> factors = rate.operandsOf(Operation.MULTIPLY);
        if (factors.isEmpty()) {
            return graph.multiply(length, rate);
        }
        return graph.multiply(overStep(factors.get(0)), factors.get(1));
    }

    /** Adds vectors of one length first, which takes fewer loops. */
    private Value total(List<Value> vectors) {
        Map<Integer, Value> byLength = new TreeMap<>();
        vectors.forEach(vector -> byLength.merge(vector.length(), vector, graph::add));
        return byLength.values().stream().map(graph::sum).reduce(graph.literal(0), graph::add);
    }

    private FusedStep hoisted(List<Assignment> prepare, List<Assignment> step, BitSet active) {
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
        Stream.concat(resize.stream(), prepare.stream())
                .filter(assignment -> Graph.reads(List.of(assignment.value())).intersects(active))
                .forEach(assignment -> assignment.target().mark(carried));
        return new FusedStep(
                new Procedure(graph, resize, carried),
                new Procedure(graph, prepare, carried),
                new Procedure(graph, take, carried),
                exponentials.cells());
    }
}
