package org.epiloom.data.cell;

import java.time.DayOfWeek;
import java.util.Optional;
import org.epiloom.api.data.Period;

/**
 * What is known of a table's dates apart from its cells.
 *
 * @param period the scenario's period, if it gives one
 * @param weekEnds the last day of a numbered week
 * @param order the order in which its publisher writes dates, which counts only where the cells leave a doubt
 */
public record DateHabits(Optional<Period> period, Optional<DayOfWeek> weekEnds, Optional<Order> order) {
    /** Nothing known. */
    public static final DateHabits UNKNOWN = new DateHabits(Optional.empty(), Optional.empty(), Optional.empty());

    /** Returns whether the scenario's period is this one. */
    public boolean says(Period wanted) {
        return period.equals(Optional.of(wanted));
    }
}
