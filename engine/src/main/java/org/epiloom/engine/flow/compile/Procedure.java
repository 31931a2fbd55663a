package org.epiloom.engine.flow.compile;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.epiloom.engine.flow.bytecode.Routine;
import org.epiloom.engine.flow.graph.Assignment;
import org.epiloom.engine.flow.graph.Cause;
import org.epiloom.engine.flow.graph.Cells;
import org.epiloom.engine.flow.graph.Differentiation;
import org.epiloom.engine.flow.graph.Graph;
import org.epiloom.engine.flow.graph.Partials;
import org.epiloom.engine.flow.graph.Value;
import org.jspecify.annotations.Nullable;

/** Some assignments with their derivatives. Each form is compiled when it is first needed. Safe for many threads. */
public final class Procedure {
    private final boolean empty;
    private final Supplier<Routine> plain;
    private final Supplier<Linearised> linearised;

    /**
     * A procedure about one point.
     *
     * @param saving does what the procedure does, and saves what its derivatives need
     * @param savedSize how many values that is
     */
    public record Linearised(Routine saving, int savedSize, Supplier<Routine> tangent, Supplier<Routine> adjoint) {
        /** Each is made once, so they are told apart by identity. */
        @Override
        public boolean equals(@Nullable Object other) {
            return this == other;
        }

        @Override
        public int hashCode() {
            return savedSize;
        }
    }

    /** Takes the cells whose derivatives are carried. */
    Procedure(Graph graph, List<Assignment> assignments, BitSet active) {
        this(graph, assignments, () -> new Differentiation(graph, assignments, active, Partials.exact(graph)));
    }

    Procedure(Graph graph, List<Assignment> assignments, Supplier<Differentiation> derivatives) {
        empty = assignments.isEmpty();
        plain = Suppliers.memoize(() -> Routine.of(assignments));
        linearised = Suppliers.memoize(() -> {
            synchronized (graph) {
                return linearise(graph, assignments, derivatives.get());
            }
        });
    }

    public boolean isEmpty() {
        return empty;
    }

    public Routine plain() {
        return plain.get();
    }

    public Linearised linearised() {
        return linearised.get();
    }

    /** Whatever the derivatives read of the point is saved, but for constants, which stay in the memory. */
    private static Linearised linearise(Graph graph, List<Assignment> assignments, Differentiation derivatives) {
        Map<Value, Cells> saved = new LinkedHashMap<>();
        int[] size = {0};
        UnaryOperator<List<Value>> fromSaved = values -> graph.substitute(
                values,
                value -> value.causes() == 0 || value.changesWith(Cause.DIRECTION)
                        ? null
                        : graph.read(
                                saved.computeIfAbsent(value, fresh -> {
                                    size[0] += fresh.length();
                                    return new Cells(Cells.Bank.SAVED, size[0] - fresh.length(), fresh.length());
                                }),
                                Cause.STATE));
        List<Assignment> tangent = Assignment.map(derivatives.tangent(), fromSaved);
        List<Assignment> adjoint = Assignment.map(derivatives.adjoint(), fromSaved);
        List<Assignment> saving = new ArrayList<>(assignments);
        saved.forEach((value, cells) -> saving.add(new Assignment(cells, value)));
        return new Linearised(
                Routine.of(saving),
                size[0],
                Suppliers.memoize(() -> Routine.of(tangent)),
                Suppliers.memoize(() -> Routine.of(adjoint)));
    }
}
