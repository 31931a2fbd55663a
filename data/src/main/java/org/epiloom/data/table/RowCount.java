package org.epiloom.data.table;

import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;

/** Counts the rows that share a fault, so that one warning can stand for them all. */
public final class RowCount {
    private int count;
    private Position first = Position.NONE;

    public void add(Row row) {
        if (count++ == 0) {
            first = row.position();
        }
    }

    int count() {
        return count;
    }

    Position first() {
        return first;
    }

    /** Warns at the first row, if there was any. */
    public void warn(Problems problems, String whatHappened) {
        if (count > 0) {
            problems.warning(
                    first, (count == 1 ? "this row " : "this row and " + (count - 1) + " more ") + whatHappened);
        }
    }
}
