package org.epiloom.engine.observation;

import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.epiloom.api.data.History;

/** When each period of a solve ends. Step 0 is the first training period, and day d ends at t = d. One thread uses it. */
public final class ReportCalendar {
    private final LocalDate zero;
    private final IntUnaryOperator endOf;
    private final int steps;
    private int[] ends = {};
    private final boolean beginsAtZero;

    private ReportCalendar(LocalDate zero, int steps, IntUnaryOperator endOf, boolean beginsAtZero) {
        this.zero = zero;
        this.steps = steps;
        this.endOf = endOf;
        this.beginsAtZero = beginsAtZero;
    }

    /**
     * Returns the calendar of a training window and its horizon.
     *
     * @param start the scenario's own date of t = 0, before which nothing happened. It lies within a period of the window's start
     */
    public static ReportCalendar of(History history, int horizon, Optional<LocalDate> start) {
        LocalDate zero = start.orElse(history.date(history.windowStart()));
        return new ReportCalendar(
                zero,
                history.windowSize() + horizon,
                step -> Math.toIntExact(ChronoUnit.DAYS.between(zero, history.date(history.windowStart() + step))),
                start.isPresent());
    }

    /** Returns the calendar of a model that knows only whole periods, as if each were a day. */
    public ReportCalendar inPeriods() {
        return new ReportCalendar(zero, steps, step -> step, beginsAtZero);
    }

    public int steps() {
        return steps;
    }

    /** Returns the last day of a period. Step 0 ends before t = 0 if the start lies inside a period. */
    public int end(int step) {
        if (step >= ends.length) {
            ends = IntStream.range(0, Math.max(steps, 2 * step)).map(endOf).toArray();
        }
        return ends[step];
    }

    public int lastDay() {
        return end(steps - 1);
    }

    /** Returns whether nothing happened before t = 0. Otherwise events are taken to have run at the first day's pace. */
    public boolean beginsAtZero() {
        return beginsAtZero;
    }

    public LocalDate date(int day) {
        return zero.plusDays(day);
    }

    public int day(LocalDate date) {
        return Math.toIntExact(ChronoUnit.DAYS.between(zero, date));
    }

    /** Returns a day's place in the week, from 0 on Monday. */
    public int weekday(int day) {
        return Math.floorMod(zero.getDayOfWeek().getValue() - 1 + day, 7);
    }
}
