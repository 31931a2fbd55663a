package org.epiloom.data.dataset;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.epiloom.api.data.Period;

/** Tells a period that is not fully reported from a series' own ups and downs, by its changes over a week. */
final class IncompleteReport {
    private static final int WEEKS_COMPARED = 12;
    private static final int FEWEST_CHANGES = 4;
    private static final double LARGEST_SHARE = 0.5;
    private static final double TIMES_ANY_SURPRISE = 2;
    private static final double POISSON_DEVIATIONS = 4;

    private IncompleteReport() {}

    /** Returns whether a count is lower than trend, weekday and noise explain. */
    static boolean isShort(double[] counts, int index, Period period) {
        int week = period.perWeek();
        if (index < 2 * week || !(counts[index] >= 0 && counts[index] < LARGEST_SHARE * counts[index - week])) {
            return false;
        }
        double[] changes = IntStream.range(Math.max(week, index - WEEKS_COMPARED * week), index)
                .mapToDouble(i -> change(counts, i, week))
                .filter(change -> !Double.isNaN(change))
                .sorted()
                .toArray();
        if (changes.length < FEWEST_CHANGES) {
            return false;
        }
        double trend = changes[changes.length / 2];
        double noise = Arrays.stream(changes)
                .map(change -> Math.abs(change - trend))
                .max()
                .orElseThrow();
        // The week before may itself have been high, with a backlog.
        double expected = Math.min(counts[index - week] * Math.exp(trend), counts[index - 2 * week]);
        // The square root of a Poisson count has a standard deviation of about 1/2.
        boolean beyondChance = Math.sqrt(expected) - Math.sqrt(counts[index]) > POISSON_DEVIATIONS / 2;
        return beyondChance && trend - change(counts, index, week) > TIMES_ANY_SURPRISE * noise;
    }

    /** Returns the log of a count's ratio to the one a week before. A negative count is taken as 0. */
    private static double change(double[] counts, int index, int week) {
        return Math.log1p(Math.max(0, counts[index])) - Math.log1p(Math.max(0, counts[index - week]));
    }
}
