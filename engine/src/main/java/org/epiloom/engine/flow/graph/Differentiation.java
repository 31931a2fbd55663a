package org.epiloom.engine.flow.graph;

import com.google.common.collect.Lists;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The forward and reverse passes of automatic differentiation over a routine's assignments. */
public final class Differentiation {
    private final Graph graph;
    private final List<Assignment> assignments;
    private final BitSet active;
    private final Partials partials;

    /** Takes the cells of the memory whose derivatives are carried. All others count as constants. */
    public Differentiation(Graph graph, List<Assignment> assignments, BitSet active, Partials partials) {
        this.graph = graph;
        this.assignments = assignments.stream()
                .filter(assignment -> assignment.target().isAnyOf(active))
                .toList();
        this.active = active;
        this.partials = partials;
    }

    /** Returns how fast a value changes with one of its leaves. */
    public static Value slope(Graph graph, Value value, Value leaf) {
        return forward(graph, List.of(value), Partials.exact(graph), other -> graph.literal(other.equals(leaf) ? 1 : 0))
                .get(0);
    }

    /** Returns the assignments that carry a tangent of the cells that are read into a tangent of those assigned. */
    public List<Assignment> tangent() {
        List<Value> tangents = forward(
                graph,
                Assignment.values(assignments),
                partials,
                leaf -> isActive(leaf) ? derivative(((Term.Read) leaf.term()).cells()) : graph.literal(0));
        return IntStream.range(0, tangents.size())
                .mapToObj(i -> graph.assign(assignments.get(i).target().in(Cells.Bank.DERIVATIVE), tangents.get(i)))
                .toList();
    }

    private static List<Value> forward(Graph graph, List<Value> roots, Partials partials, UnaryOperator<Value> ofLeaf) {
        Map<Value, Value> tangents = new HashMap<>();
        for (Value value : Graph.inOrder(roots)) {
            List<Value> given = value.operands().stream()
                    .map(operand -> Objects.requireNonNull(tangents.get(operand)))
                    .toList();
            Value tangent = graph.literal(0);
            if (value.isLeaf()) {
                tangent = ofLeaf.apply(value);
            } else if (value.term() instanceof Term.Product product) {
                tangent = graph.product(product.matrix(), given.get(0));
            } else if (value.term() instanceof Term.Call) {
                for (int i = 0; i < given.size(); i++) {
                    tangent = given.get(i).is(0)
                            ? tangent
                            : graph.add(tangent, graph.multiply(partials.of(value, i), given.get(i)));
                }
            } else if (!given.stream().allMatch(part -> part.is(0))) {
                tangent = graph.concatenation(IntStream.range(0, given.size())
                        .mapToObj(i -> graph.stretched(
                                given.get(i), value.operands().get(i).length()))
                        .toList());
            }
            tangents.put(value, tangent);
        }
        return roots.stream()
                .map(root -> Objects.requireNonNull(tangents.get(root)))
                .toList();
    }

    /** Returns the assignments that carry an adjoint of the assigned cells back into those that are read. */
    public List<Assignment> adjoint() {
        List<Value> order = Graph.inOrder(Assignment.values(assignments));
        Set<Value> varying = new HashSet<>();
        order.stream()
                .filter(value -> isActive(value) || value.operands().stream().anyMatch(varying::contains))
                .forEachOrdered(varying::add);
        Map<Value, Value> adjoints = new HashMap<>();
        assignments.forEach(
                assignment -> adjoints.merge(assignment.value(), derivative(assignment.target()), graph::add));
        Map<Cells, Value> gains = new LinkedHashMap<>();
        for (Value value : Lists.reverse(order)) {
            Value adjoint = adjoints.get(value);
            if (adjoint != null && isActive(value)) {
                gains.put(((Term.Read) value.term()).cells(), adjoint);
            }
            int offset = 0;
            for (int i = 0; adjoint != null && i < value.operands().size(); i++) {
                Value operand = value.operands().get(i);
                if (varying.contains(operand)) {
                    adjoints.merge(operand, pulledBack(value, i, offset, adjoint), graph::add);
                }
                offset += operand.length();
            }
        }
        return gathered(gains);
    }

    private Value pulledBack(Value value, int operand, int offset, Value adjoint) {
        int length = value.operands().get(operand).length();
        if (value.term() instanceof Term.Product product) {
            return graph.product(product.matrix().transposed(), adjoint);
        }
        if (value.term() instanceof Term.Concatenation) {
            return graph.slice(adjoint, offset, length);
        }
        Value share = graph.multiply(partials.of(value, operand), adjoint);
        return length < value.length() && !share.is(0) ? graph.sum(graph.stretched(share, value.length())) : share;
    }

    /** Runs of cells may overlap, so they are cut wherever one begins or ends. An assigned cell forgets its own adjoint. */
    private List<Assignment> gathered(Map<Cells, Value> gains) {
        BitSet assigned = new BitSet();
        assignments.forEach(assignment -> assignment.target().mark(assigned));
        NavigableSet<Integer> cuts = new TreeSet<>();
        List<Cells> runs = Stream.concat(
                        gains.keySet().stream(), assignments.stream().map(Assignment::target))
                .toList();
        runs.forEach(run -> cuts.addAll(List.of(run.offset(), run.end())));
        Map<Cells, Value> sums = new LinkedHashMap<>();
        for (Cells run : new LinkedHashSet<>(runs)) {
            int from = run.offset();
            for (int to : cuts.subSet(run.offset(), false, run.end(), true)) {
                Cells piece = new Cells(Cells.Bank.DERIVATIVE, from, to - from);
                sums.putIfAbsent(piece, assigned.get(from) ? graph.literal(0) : derivative(piece));
                sums.merge(
                        piece,
                        graph.slice(gains.getOrDefault(run, graph.literal(0)), from - run.offset(), piece.length()),
                        graph::add);
                from = to;
            }
        }
        return sums.entrySet().stream()
                .map(sum -> graph.assign(sum.getKey(), sum.getValue()))
                .toList();
    }

    private boolean isActive(Value value) {
        return value.term() instanceof Term.Read read && read.cells().isAnyOf(active);
    }

    private Value derivative(Cells cells) {
        return graph.read(cells.in(Cells.Bank.DERIVATIVE), Cause.DIRECTION);
    }
}
