package org.epiloom.engine.flow.compile;

/** How often a value changes. Each is computed no more often than its stage demands. */
enum Stage {
    /** Once for each solve. */
    CONSTANT,
    /** When a day begins. */
    DAILY,
    /** With t. */
    TIME,
    /** With the compartments. */
    STATE;

    boolean isBefore(Stage other) {
        return compareTo(other) < 0;
    }
}
