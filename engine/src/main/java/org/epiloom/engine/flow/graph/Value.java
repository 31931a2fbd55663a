package org.epiloom.engine.flow.graph;

import java.util.List;
import org.epiloom.api.flow.Operation;
import org.jspecify.annotations.Nullable;

/** One vector of a {@link Graph}. Equal terms share a node, so nodes are compared by identity. Immutable. */
public final class Value {
    private final int id;
    private final Term term;
    private final int length;
    private final int causes;

    Value(int id, Term term, int length, int causes) {
        this.id = id;
        this.term = term;
        this.length = length;
        this.causes = causes;
    }

    public Term term() {
        return term;
    }

    public List<Value> operands() {
        return term.operands();
    }

    public boolean isLeaf() {
        return term instanceof Term.Literal || term instanceof Term.Read;
    }

    public int length() {
        return length;
    }

    /** Returns the bits of all that makes it change. It has none if it is constant through a solve. */
    public int causes() {
        return causes;
    }

    public boolean changesWith(Cause cause) {
        return (causes & cause.bit()) != 0;
    }

    public boolean is(double number) {
        return term instanceof Term.Literal literal && literal.number() == number;
    }

    /** Returns the operands if this is a call of the operation, and otherwise none. */
    public List<Value> operandsOf(Operation operation) {
        return term instanceof Term.Call call && call.operation() == operation ? call.operands() : List.of();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    @Override
    public int hashCode() {
        return id;
    }
}
