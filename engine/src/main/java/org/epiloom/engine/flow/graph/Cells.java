package org.epiloom.engine.flow.graph;

import java.util.BitSet;

/** A run of cells in one of the arrays that generated code works on. */
public record Cells(Bank bank, int offset, int length) {
    /** The arrays. */
    public enum Bank {
        /** All that a solve knows: inputs, constants, state and outputs. */
        MEMORY,
        /** A tangent or an adjoint for each cell of the memory. */
        DERIVATIVE,
        /** What one run of a routine keeps for its derivatives. */
        SAVED,
        /** A routine's own scratch space. */
        WORK
    }

    public int end() {
        return offset + length;
    }

    public Cells slice(int first, int count) {
        return new Cells(bank, offset + first, count);
    }

    public Cells in(Bank other) {
        return new Cells(other, offset, length);
    }

    public boolean overlaps(Cells other) {
        return bank == other.bank && offset < other.end() && other.offset < end();
    }

    public boolean isAnyOf(BitSet marked) {
        int next = marked.nextSetBit(offset);
        return next >= 0 && next < end();
    }

    public void mark(BitSet marked) {
        marked.set(offset, end());
    }
}
