package org.epiloom.numerics.statistics;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.epiloom.api.data.Region;
import org.epiloom.api.data.Series;

/**
 * One signal in one region, as far as it was known.
 *
 * @param floor the least value that it can have: zero, unless it is a level that has been negative
 */
public record Reported(Series series, double floor) {
    public static Reported of(Region region, String signal) {
        Series series = region.signal(signal).orElse(Series.ofCounts());
        boolean signed = series.kind() == Series.Kind.CURRENT
                && Arrays.stream(series.values()).anyMatch(value -> value < 0);
        return new Reported(series, signed ? Double.NEGATIVE_INFINITY : 0);
    }

    /** Returns the reports as they are scored: before any repair. */
    public Reported unrepaired() {
        return new Reported(series.asReported(), floor);
    }

    /** Returns whether the reports are whole numbers of events. */
    public boolean areCounts() {
        return series.kind() != Series.Kind.CURRENT
                && Arrays.stream(series.values()).noneMatch(value -> Math.abs(value % 1) > 0);
    }

    /** Returns a report, or NaN for a gap or a correction. */
    public double at(int index) {
        return series.value(index) >= floor ? series.value(index) : Double.NaN;
    }

    /** Returns the mean of the reports from one index up to, but without, another; NaN if there are none. */
    public double mean(int from, int to) {
        return IntStream.range(from, to)
                .mapToDouble(this::at)
                .filter(Double::isFinite)
                .average()
                .orElse(Double.NaN);
    }

    /** Returns the nearest value that the signal can have. */
    public double possible(double value) {
        return Math.max(floor, value);
    }
}
