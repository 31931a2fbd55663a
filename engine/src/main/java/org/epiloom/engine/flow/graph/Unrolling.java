package org.epiloom.engine.flow.graph;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;

/** Writes vectors out as single numbers, so that a small model's arithmetic can stay in registers. */
public final class Unrolling {
    private final Graph graph;
    private final Map<Value, List<Value>> elements = new HashMap<>();

    private Unrolling(Graph graph, List<Value> roots) {
        this.graph = graph;
        Graph.inOrder(roots).forEach(value -> elements.put(value, unroll(value)));
    }

    /** Returns every element of every value, one after another. */
    public static List<Value> elements(Graph graph, List<Value> values) {
        Unrolling unrolling = new Unrolling(graph, values);
        return values.stream().flatMap(value -> unrolling.of(value).stream()).toList();
    }

    /** Returns an assignment for each cell. */
    public static List<Assignment> assignments(Graph graph, List<Assignment> assignments) {
        Iterator<Value> values = elements(graph, Assignment.values(assignments)).iterator();
        List<Assignment> unrolled = new ArrayList<>();
        for (Assignment assignment : assignments) {
            for (int i = 0; i < assignment.target().length(); i++) {
                unrolled.add(new Assignment(assignment.target().slice(i, 1), values.next()));
            }
        }
        return unrolled;
    }

    /** Returns about how many operations the values take. */
    public static long cost(List<Value> values) {
        return Graph.inOrder(values).stream()
                .mapToLong(value -> value.isLeaf()
                        ? 0
                        : value.term() instanceof Term.Product product
                                ? product.matrix().entries()
                                : value.length())
                .sum();
    }

    private List<Value> of(Value value) {
        return Objects.requireNonNull(elements.get(value));
    }

    private List<Value> unroll(Value value) {
        if (value.term() instanceof Term.Read read) {
            return IntStream.range(0, value.length())
                    .mapToObj(i -> graph.read(read.cells().slice(i, 1), value.causes()))
                    .toList();
        }
        if (value.term() instanceof Term.Call call) {
            return IntStream.range(0, value.length())
                    .mapToObj(i -> graph.call(
                            call.operation(),
                            call.operands().stream()
                                    .map(operand -> of(operand).get(operand.length() == 1 ? 0 : i))
                                    .toArray(Value[]::new)))
                    .toList();
        }
        if (value.term() instanceof Term.Product product) {
            List<Value> vector = of(product.vector());
            List<Value> sums = new ArrayList<>(Collections.nCopies(value.length(), graph.literal(0)));
            product.matrix()
                    .forEach((row, column, weight) -> sums.set(
                            row, graph.add(sums.get(row), graph.multiply(graph.literal(weight), vector.get(column)))));
            return sums;
        }
        return value.isLeaf()
                ? List.of(value)
                : value.operands().stream().flatMap(part -> of(part).stream()).toList();
    }
}
