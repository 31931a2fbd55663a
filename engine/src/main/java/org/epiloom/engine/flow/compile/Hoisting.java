package org.epiloom.engine.flow.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epiloom.engine.flow.graph.Assignment;
import org.epiloom.engine.flow.graph.Cause;
import org.epiloom.engine.flow.graph.Cells;
import org.epiloom.engine.flow.graph.Graph;
import org.epiloom.engine.flow.graph.Unrolling;
import org.epiloom.engine.flow.graph.Value;

/** Sets aside in memory what stays the same through a solve, and what changes only at midnight or at a switch. */
final class Hoisting {
    final List<Assignment> constants = new ArrayList<>();
    final List<Assignment> piecewise = new ArrayList<>();

    private final Graph graph;
    private final MemoryLayout layout;
    private final boolean unrolled;
    private final Map<Value, Value> kept = new HashMap<>();

    /** Takes whether vectors are written out as single numbers. */
    Hoisting(Graph graph, MemoryLayout layout, boolean unrolled) {
        this.graph = graph;
        this.layout = layout;
        this.unrolled = unrolled;
    }

    /** Returns values that read what they can from the memory. */
    List<Value> values(List<Value> values) {
        if (!unrolled) {
            return hoisted(values, Cause.STEP_LENGTH.bit());
        }
        Iterator<Value> elements = hoisted(Unrolling.elements(graph, values), Cause.STEP_LENGTH.bit())
                .iterator();
        return values.stream()
                .map(value -> graph.concatenation(
                        Stream.generate(elements::next).limit(value.length()).toList()))
                .toList();
    }

    List<Assignment> assignments(List<Assignment> assignments) {
        return finished(Assignment.map(assignments, this::values));
    }

    /** Returns assignments in the form in which they are compiled. */
    List<Assignment> finished(List<Assignment> assignments) {
        return unrolled ? Unrolling.assignments(graph, assignments) : assignments;
    }

    private List<Value> hoisted(List<Value> values, int causesBelow) {
        return graph.substitute(values, value -> value.isLeaf() || value.causes() >= causesBelow ? null : keep(value));
    }

    private Value keep(Value value) {
        Value read = kept.get(value);
        if (read == null) {
            Cells cells = layout.allocate(value.length());
            if (value.causes() == 0) {
                constants.add(new Assignment(cells, value));
            } else {
                piecewise.add(new Assignment(cells, hoisted(List.of(value), 1).get(0)));
            }
            read = graph.read(cells, value.causes());
            kept.put(value, read);
        }
        return read;
    }
}
