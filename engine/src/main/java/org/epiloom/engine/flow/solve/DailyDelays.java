package org.epiloom.engine.flow.solve;

import java.util.Arrays;
import org.epiloom.api.solve.SolveException;

/**
 * Feeds {@code delay(X, days)} from the ends of recent days, with straight lines between them. Unlike the exact past,
 * that is a short vector, which a filter can copy and correct with the rest of the state.
 */
final class DailyDelays {
    private final DelayedCell[] cells;
    private final int days;

    /** For each cell, the ends of the last days, newest first. Today's is the state itself. */
    final double[] recent;

    /** Takes a memory that holds the lags. */
    DailyDelays(DelayedCell[] cells, double[] memory) {
        this.cells = cells;
        days = (int) Math.ceil(Arrays.stream(cells)
                .mapToDouble(cell -> memory[cell.lagCell()])
                .max()
                .orElse(0));
        recent = new double[cells.length * days];
    }

    void begin(double[] memory) {
        for (int i = 0; i < cells.length; i++) {
            double lag = memory[cells[i].lagCell()];
            if (!(lag >= 1 && lag <= days)) {
                throw new SolveException("the delay of " + cells[i].name() + " is " + lag
                        + " days, and a filter needs one that is fixed and at least 1");
            }
            for (int back = 1; back <= days; back++) {
                recent[i * days + back - 1] = cells[i].before(back, memory[cells[i].compartment()]);
            }
        }
        for (int i = 0; i < cells.length; i++) {
            memory[cells[i].cell()] = cells[i].isRate() ? 0 : ago(i, memory[cells[i].lagCell()], memory);
            memory[cells[i].slopeCell()] = 0;
        }
    }

    /** Sets the delayed values for the day that begins at a time, and moves the past on. */
    void enter(double time, double[] memory) {
        for (int i = 0; i < cells.length; i++) {
            DelayedCell cell = cells[i];
            double morning = ago(i, memory[cell.lagCell()], memory);
            double rise = ago(i, memory[cell.lagCell()] - 1, memory) - morning;
            memory[cell.cell()] = cell.isRate() ? Math.max(0, rise) : morning - rise * time;
            memory[cell.slopeCell()] = cell.isRate() ? 0 : rise;
            System.arraycopy(recent, i * days, recent, i * days + 1, days - 1);
            recent[i * days] = memory[cell.compartment()];
        }
    }

    private double ago(int index, double back, double[] memory) {
        int whole = (int) Math.min(back, days - 1);
        double later = whole == 0 ? memory[cells[index].compartment()] : recent[index * days + whole - 1];
        return later + (back - whole) * (recent[index * days + whole] - later);
    }
}
