package org.epiloom.engine.flow.graph;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** One result of a routine. A routine's assignments are simultaneous: each reads the cells as they were before any. */
public record Assignment(Cells target, Value value) {
    public Assignment {
        if (target.length() != value.length()) {
            throw new IllegalArgumentException(value.length() + " values for " + target.length() + " cells");
        }
    }

    public static List<Value> values(List<Assignment> assignments) {
        return assignments.stream().map(Assignment::value).toList();
    }

    /** Returns the assignments with their values rewritten. */
    public static List<Assignment> map(List<Assignment> assignments, UnaryOperator<List<Value>> pass) {
        List<Value> values = pass.apply(values(assignments));
        return IntStream.range(0, values.size())
                .mapToObj(i -> new Assignment(assignments.get(i).target(), values.get(i)))
                .toList();
    }
}
