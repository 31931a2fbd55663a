package org.epiloom.models.standard.baseline;

import java.util.stream.IntStream;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.SkipException;

/**
 * The target's reports, as the baseline reads them.
 *
 * @param series the target
 * @param size the number of periods up to the origin
 * @param span how many periods are averaged: 7 for daily counts, to even out the weekdays, and otherwise 1
 * @param floor the least value that the target can have
 */
record TargetSeries(Series series, int size, int span, double floor) {
    static TargetSeries of(History history, String target) {
        Series series = history.region().signal(target).orElseThrow(() -> new SkipException("needs " + target));
        if (series.kind() != Series.Kind.CURRENT) {
            return new TargetSeries(series, history.size(), history.period().perWeek(), 0);
        }
        boolean signed = IntStream.range(0, history.size()).anyMatch(i -> series.value(i) < 0);
        return new TargetSeries(series, history.size(), 1, signed ? Double.NEGATIVE_INFINITY : 0);
    }

    /** Returns the last index up to this one from which a level can be read, or -1. */
    int latest(int index) {
        int latest = index;
        while (latest >= 0 && (Double.isNaN(series.value(latest)) || Double.isNaN(levelAt(latest)))) {
            latest--;
        }
        return latest;
    }

    /** Returns the mean of the span that ends at an index. Corrections that outweigh the span's counts are left out. */
    double levelAt(int index) {
        double mean = mean(index, Double.NEGATIVE_INFINITY);
        return mean >= floor ? mean : mean(index, floor);
    }

    /** Returns the sizes of the changes between neighbouring reports before any repair, from an index on. */
    double[] changesFrom(int start) {
        Series reported = series.asReported();
        return IntStream.range(start + 1, size)
                .mapToDouble(i -> Math.abs(reported.value(i) - reported.value(i - 1)))
                .filter(Double::isFinite)
                .toArray();
    }

    private double mean(int last, double least) {
        double sum = 0;
        int count = 0;
        for (int i = last - span + 1; i <= last; i++) {
            if (series.value(i) >= least) {
                sum += series.value(i);
                count++;
            }
        }
        return count == 0 ? Double.NaN : sum / count;
    }
}
