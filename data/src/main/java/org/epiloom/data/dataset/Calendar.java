package org.epiloom.data.dataset;

import java.time.LocalDate;
import java.util.Arrays;
import org.epiloom.api.data.Period;
import org.epiloom.api.data.Series;
import org.epiloom.data.source.VintageSeries;

/** The periods of a dataset, each dated by its last day. */
record Calendar(Period period, LocalDate first, LocalDate last) {
    int size() {
        return sizeTo(last);
    }

    /** Returns the number of periods that have ended by a date. */
    int sizeTo(LocalDate date) {
        return Math.max(0, period.between(first, date) + 1);
    }

    /** Returns the last day of the period that holds a day, given in days from 1970. */
    LocalDate endOf(int day) {
        return period.plus(first, index(day));
    }

    private int index(int day) {
        return (int) -Math.floorDiv(first.toEpochDay() - day, period.days());
    }

    /** Returns a track's counts, totals or levels for the first periods, as they were known by a day. */
    double[] values(VintageSeries track, Series.Kind kind, int size, int knownBy) {
        double[] values = new double[size];
        Arrays.fill(values, Double.NaN);
        int firstEnd = (int) first.toEpochDay();
        int step = period.days();
        int lastDay = firstEnd + (size - 1) * step;
        if (period == Period.WEEK && kind == Series.Kind.NEW && !track.isWeekly()) {
            sumWholeWeeks(track, values, lastDay, knownBy);
            return values;
        }
        track.forEach(lastDay, knownBy, (day, value) -> {
            int offset = day - firstEnd;
            if (offset > -step && (kind == Series.Kind.CURRENT || offset % step == 0)) {
                values[(offset + step - 1) / step] = value;
            }
        });
        return values;
    }

    private void sumWholeWeeks(VintageSeries track, double[] weeks, int lastDay, int knownBy) {
        double[] sums = new double[weeks.length];
        int[] days = new int[weeks.length];
        track.forEach(lastDay, knownBy, (day, value) -> {
            int week = index(day);
            if (week >= 0) {
                sums[week] += value;
                weeks[week] = ++days[week] == period.days() ? sums[week] : Double.NaN;
            }
        });
    }
}
