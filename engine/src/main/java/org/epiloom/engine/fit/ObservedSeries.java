package org.epiloom.engine.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Series;

/**
 * One signal's usable observations in one region's training window, and how to read their counterparts off a curve.
 *
 * @param steps the step of each observation
 * @param values the observations
 * @param anchor the reported total from which a model's counts are summed
 */
record ObservedSeries(Form form, int[] steps, double[] values, double anchor) {
    /** What is compared. */
    enum Form {
        /** Each period's count or level. */
        PERIODS,
        /** The reported totals, with the model's total tied to the first of them. */
        TOTALS,
        /** Running sums over the periods that have a count, where no totals were reported. */
        SUMS
    }

    static ObservedSeries of(History history, String signal, Series series, boolean asTotals) {
        int start = history.windowStart();
        boolean level = series.kind() == Series.Kind.CURRENT;
        if (asTotals && series.kind() == Series.Kind.CUMULATIVE) {
            int[] steps = IntStream.range(0, history.windowSize())
                    .filter(k -> series.total(start + k) >= 0)
                    .toArray();
            double[] totals = Arrays.stream(steps)
                    .mapToDouble(k -> series.total(start + k))
                    .toArray();
            return new ObservedSeries(Form.TOTALS, steps, totals, totals.length == 0 ? 0 : totals[0]);
        }
        // t = 0 is the end of the first period, so that period's count lies before the model begins.
        double least = level && !signal.equals("active") ? Double.NEGATIVE_INFINITY : 0;
        int[] steps = IntStream.range(level ? 0 : 1, history.windowSize())
                .filter(k -> series.value(start + k) >= least)
                .toArray();
        double[] values =
                Arrays.stream(steps).mapToDouble(k -> series.value(start + k)).toArray();
        if (asTotals && !level) {
            Arrays.parallelPrefix(values, Double::sum);
            return new ObservedSeries(Form.SUMS, steps, values, 0);
        }
        return new ObservedSeries(Form.PERIODS, steps, values, 0);
    }

    int size() {
        return steps.length;
    }

    boolean isAllZero() {
        return Arrays.stream(values).allMatch(value -> value == 0);
    }

    /** Writes what a model's curve says that each observation should be. */
    void predict(double[] curve, double[] into) {
        double total = anchor;
        for (int i = 0; i < steps.length; i++) {
            if (form == Form.PERIODS) {
                total = curve[steps[i]];
            } else if (form == Form.SUMS) {
                total += curve[steps[i]];
            } else if (i > 0) {
                for (int step = steps[i - 1] + 1; step <= steps[i]; step++) {
                    total += curve[step];
                }
            }
            into[i] = total;
        }
    }
}
