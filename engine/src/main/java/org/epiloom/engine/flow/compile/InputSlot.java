package org.epiloom.engine.flow.compile;

/**
 * A cell of memory that Java code fills for the generated code.
 *
 * @param name the signal, parameter or compartment
 * @param slot the cell, or with groups the first of one for each group
 * @param lagSlot the cell that holds a lag in days
 */
public record InputSlot(Source source, String name, int slot, int lagSlot) {
    /** What goes into the cell. */
    public enum Source {
        /** A signal's total or level on the first training day. */
        REPORTED,
        /** A signal's value on the first training day. */
        FIRST_VALUE,
        /** A signal's value on the current day, less the lag. */
        SIGNAL,
        /** What a what-if multiplies a parameter by on the current day. */
        FACTOR,
        /** Each group's contacts with people in a compartment. */
        MIXED,
        /** A compartment as it was the lag ago. */
        DELAYED
    }
}
