package org.epiloom.engine.flow.compile;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.epiloom.api.flow.Operation;
import org.epiloom.engine.flow.graph.Assignment;
import org.epiloom.engine.flow.graph.Cause;
import org.epiloom.engine.flow.graph.Cells;
import org.epiloom.engine.flow.graph.Differentiation;
import org.epiloom.engine.flow.graph.Graph;
import org.epiloom.engine.flow.graph.Value;
import org.jspecify.annotations.Nullable;

/**
 * The terms exp(a t + b) of a fused step, which would otherwise take half of its time. Each is its value at the step's
 * start, times a factor that depends on the step's length alone. Its value at the step's end is kept for the next step.
 */
final class Exponentials {
    private final Graph graph;
    private final Value time;
    private final Cells room;
    private final Map<Value, Cells> kept = new LinkedHashMap<>();
    private int used;

    Exponentials(Graph graph, Value time, Cells room) {
        this.graph = graph;
        this.time = time;
        this.room = room;
    }

    /** Returns a value some time after the step's start, if it is such a term. */
    @Nullable
    Value later(Value value, Value elapsed) {
        if (value.operandsOf(Operation.EXP).isEmpty()
                || value.changesWith(Cause.STATE)
                || !value.changesWith(Cause.TIME)) {
            return null;
        }
        Value slope = Differentiation.slope(graph, value.operands().get(0), time);
        if (slope.causes() != 0) {
            return null;
        }
        if (!kept.containsKey(value) && used + value.length() <= room.length()) {
            kept.put(value, room.slice(used, value.length()));
            used += value.length();
        }
        Cells cells = kept.get(value);
        return graph.multiply(
                cells == null ? value : graph.read(cells, Cause.TIME),
                graph.call(Operation.EXP, graph.multiply(slope, elapsed)));
    }

    /** Returns the assignments that work the kept terms out afresh. */
    List<Assignment> afresh() {
        return kept.entrySet().stream()
                .map(term -> graph.assign(term.getValue(), term.getKey()))
                .toList();
    }

    /** Returns the assignments that move them on. */
    List<Assignment> movedOn(Value elapsed) {
        return kept.entrySet().stream()
                .map(term -> graph.assign(term.getValue(), Objects.requireNonNull(later(term.getKey(), elapsed))))
                .toList();
    }

    Cells cells() {
        return room.slice(0, used);
    }
}
