package org.epiloom.data.cell;

import java.time.DayOfWeek;
import java.util.Optional;

/**
 * What is known of a table's dates apart from its cells.
 *
 * @param weekEnds the last day of a numbered week
 * @param order the order in which its publisher writes dates, which counts only where the cells leave a doubt
 */
public record DateHabits(Optional<DayOfWeek> weekEnds, Optional<Order> order) {
    /** Nothing known. */
    public static final DateHabits UNKNOWN = new DateHabits(Optional.empty(), Optional.empty());
}
