package org.epiloom.engine.flow.compile;

import org.epiloom.engine.flow.graph.Cells;

/**
 * Cells of memory that Java code fills for the generated code.
 *
 * @param name the signal, parameter, compartment or flow
 * @param shape the axes along which the input varies
 * @param lags for each cell of the shape, a lag in days
 * @param stage the stage of a compartment that is delayed
 */
public record InputSlot(Source source, String name, int shape, Cells cells, Cells lags, int stage) {
    /** What goes into the cells. */
    public enum Source {
        /** A signal's total or level on the first training day. */
        REPORTED(1),
        /** A signal's value on the first training day. */
        FIRST_VALUE(1),
        /** A signal's value on the current day, less the lag. */
        SIGNAL(1),
        /** The day of the week. */
        WEEKDAY(1),
        /** Whether a what-if sets a parameter on the current day, to what, and what it then multiplies it by. */
        CHANGE(3),
        /** The same, for changes that hold from the beginning. */
        FIRST_CHANGE(3),
        /** A compartment or a flow's running total as it was the lag ago, and how fast that changes from now on. */
        DELAYED(2),
        /** A flow's rate as it was the lag ago, and likewise. */
        DELAYED_RATE(2);

        /** How many values there are for each cell. They stand in runs, one after another. */
        final int parts;

        Source(int parts) {
            this.parts = parts;
        }
    }

    public Cells part(int index) {
        int length = cells.length() / source.parts;
        return cells.slice(index * length, length);
    }
}
