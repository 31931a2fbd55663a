package org.epiloom.engine.flow.graph;

/** What makes a value change during a solve. Each value is computed no more often than its causes demand. */
public enum Cause {
    /** A new day's data or what-if. */
    DAY,
    /** The passing of a moment at which a formula of time jumps. */
    SWITCH,
    /** A step of another length. */
    STEP_LENGTH,
    /** The running time. */
    TIME,
    /** The compartments and the flows. */
    STATE,
    /** The direction of a derivative. */
    DIRECTION;

    @SuppressWarnings("EnumOrdinal") // The bits are never stored.
    public int bit() {
        return 1 << ordinal();
    }
}
