package org.epiloom.engine.flow.compile;

import java.util.List;
import org.epiloom.api.flow.Operation;

/** How a {@link Value} is found. */
sealed interface Term {
    default List<Value> operands() {
        return List.of();
    }

    /** The arrays that generated code reads. */
    enum Bank {
        MEMORY,
        STATE,
        FLOWS
    }

    record Literal(double number) implements Term {}

    record Time() implements Term {}

    /** An array's element, or with groups the first of one for each group. */
    record Read(Bank bank, int offset) implements Term {}

    record Call(Operation operation, List<Value> operands) implements Term {}

    /** A different operand for each group. */
    record Choice(List<Value> operands) implements Term {}
}
