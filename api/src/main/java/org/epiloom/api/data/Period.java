package org.epiloom.api.data;

import java.time.LocalDate;

/** The step of the data's calendar. A period is dated by its last day. */
public enum Period {
    /** One day. */
    DAY(1),
    /** Seven days. */
    WEEK(7);

    private final int days;

    Period(int days) {
        this.days = days;
    }

    /** Returns the length in days. */
    public int days() {
        return days;
    }

    /** Returns how many of these periods make a week. */
    public int perWeek() {
        return WEEK.days / days;
    }

    /** Returns the date some periods after another, or before it for a negative count. */
    public LocalDate plus(LocalDate date, int periods) {
        return date.plusDays((long) periods * days);
    }

    /** Returns the number of periods from one date to another, rounded down. */
    public int between(LocalDate from, LocalDate to) {
        return Math.toIntExact(Math.floorDiv(to.toEpochDay() - from.toEpochDay(), days));
    }
}
