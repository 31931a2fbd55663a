package org.epiloom.engine.flow.compile;

/** One node of a {@link Graph}. Equal terms share a node, so nodes are compared by identity. */
final class Value {
    static final int NOWHERE = -1;

    final Term term;
    final Stage stage;
    final boolean perGroup;

    /** Where in memory the value is kept for later use. Others are computed where they are needed. */
    int slot = NOWHERE;

    Value(Term term, Stage stage, boolean perGroup) {
        this.term = term;
        this.stage = stage;
        this.perGroup = perGroup;
    }

    boolean isKept() {
        return slot != NOWHERE;
    }
}
