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
        return date(index(day));
    }

    LocalDate date(int index) {
        return period.plus(first, index);
    }

    private int index(int day) {
        return period.between(first, LocalDate.ofEpochDay(day - 1L)) + 1;
    }

    /** Returns a track's counts, totals or levels for the first periods, as they were known by a day. */
    double[] values(VintageSeries track, Series.Kind kind, int size, int knownBy) {
        double[] values = new double[size];
        Arrays.fill(values, Double.NaN);
        Cursor cursor = new Cursor();
        int lastDay = (int) date(size - 1).toEpochDay();
        if (kind == Series.Kind.NEW && track.period() == Period.DAY && period != Period.DAY) {
            sumWholePeriods(track, values, lastDay, knownBy);
            return values;
        }
        // A row that stands for a month may be dated by any day of it.
        boolean anyDay = kind == Series.Kind.CURRENT || (period == Period.MONTH && track.period() == period);
        track.forEach(lastDay, knownBy, (day, value) -> {
            if (cursor.moveTo(day) && (anyDay || day == cursor.end)) {
                values[cursor.index] = value;
            }
        });
        return values;
    }

    private void sumWholePeriods(VintageSeries track, double[] values, int lastDay, int knownBy) {
        double[] sums = new double[values.length];
        int[] days = new int[values.length];
        Cursor cursor = new Cursor();
        track.forEach(lastDay, knownBy, (day, value) -> {
            if (cursor.moveTo(day)) {
                sums[cursor.index] += value;
                values[cursor.index] = ++days[cursor.index] == cursor.length ? sums[cursor.index] : Double.NaN;
            }
        });
    }

    /** The period of each of a run of rising days. It spares millions of values a calculation with dates. */
    private final class Cursor {
        private int index;
        private int end = (int) first.toEpochDay();
        private int length = period.days(first);

        /** Returns false for a day before the first period. */
        boolean moveTo(int day) {
            while (day > end) {
                index++;
                length = period == Period.MONTH ? period.days(date(index)) : length;
                end += length;
            }
            return day > end - length;
        }
    }
}
