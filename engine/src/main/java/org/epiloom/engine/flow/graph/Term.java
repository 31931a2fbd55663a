package org.epiloom.engine.flow.graph;

import java.util.List;
import org.epiloom.api.flow.Operation;

/** How a {@link Value} is found. */
public sealed interface Term {
    default List<Value> operands() {
        return List.of();
    }

    record Literal(double number) implements Term {}

    record Read(Cells cells) implements Term {}

    /** A pure operation on each element. An operand of length 1 stands for every element. */
    record Call(Operation operation, List<Value> operands) implements Term {}

    /** A constant matrix times a vector: a sum over strata, a choice of levels, mixing, or the balance of flows. */
    record Product(SparseMatrix matrix, Value vector) implements Term {
        @Override
        public List<Value> operands() {
            return List.of(vector);
        }
    }

    /** Vectors end to end. */
    record Concatenation(List<Value> operands) implements Term {}
}
