package org.epiloom.api.data;

import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;

/** The step of the data's calendar. A period is dated by its last day. */
public enum Period {
    /** One day. */
    DAY(1),
    /** Seven days. */
    WEEK(7),
    /** A calendar month, of 28 to 31 days. */
    MONTH(30);

    private final int days;

    Period(int days) {
        this.days = days;
    }

    /** Returns the usual length in days, which is 30 for a month. {@link #days(LocalDate)} is exact. */
    public int days() {
        return days;
    }

    /** Returns the length in days of the period that ends on a date. */
    public int days(LocalDate end) {
        return this == MONTH ? end.lengthOfMonth() : days;
    }

    /** Returns how many of these periods it takes to cover a week: 7 days, or 1 of any other. */
    public int perWeek() {
        return Math.max(1, WEEK.days / days);
    }

    /**
     * Returns the date some periods after another, or before it for a negative count. For months it is always a
     * month's last day.
     */
    public LocalDate plus(LocalDate date, int periods) {
        return this == MONTH
                ? YearMonth.from(date).plusMonths(periods).atEndOfMonth()
                : date.plusDays((long) periods * days);
    }

    /** Returns the number of periods from one date to another, rounded down. */
    public int between(LocalDate from, LocalDate to) {
        if (this == MONTH) {
            long months = YearMonth.from(from).until(YearMonth.from(to), ChronoUnit.MONTHS);
            return Math.toIntExact(to.getDayOfMonth() == to.lengthOfMonth() ? months : months - 1);
        }
        return Math.toIntExact(Math.floorDiv(to.toEpochDay() - from.toEpochDay(), days));
    }
}
