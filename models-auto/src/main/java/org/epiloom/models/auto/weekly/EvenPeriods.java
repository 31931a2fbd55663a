package org.epiloom.models.auto.weekly;

import java.util.Arrays;
import java.util.List;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Period;
import org.epiloom.api.data.Region;
import org.epiloom.api.data.Series;

/**
 * Reads a signal as amounts for periods of equal length. A total that follows a gap is shared evenly over the gap, and
 * a month's count is scaled to a month of average length.
 *
 * @param unit the amount that counts as one
 */
record EvenPeriods(History history, String signal, double unit) {
    /** Returns the first periods of some version of the regions as {@code [region][period]}. Negatives become NaN. */
    double[][] read(List<Region> regions, int size) {
        return regions.stream()
                .map(region -> read(region.signal(signal).orElse(Series.ofCounts()), size))
                .toArray(double[][]::new);
    }

    /** Returns how long a period is against the average one. */
    static double length(History history, int index) {
        return history.period() == Period.MONTH ? Period.MONTH.days(history.date(index)) / Step.MONTH.days() : 1;
    }

    private double[] read(Series series, int size) {
        double[] amounts = new double[size];
        Arrays.fill(amounts, Double.NaN);
        for (int last = 0; last < size; last++) {
            double amount = series.overSpan(last);
            if (amount >= 0) {
                int first = last + 1 - series.span(last);
                double periods = 0;
                for (int i = first; i <= last; i++) {
                    periods += series.kind() == Series.Kind.CURRENT ? 1 : length(history, i);
                }
                for (int i = first; i <= last; i++) {
                    amounts[i] = amount / (periods * unit);
                }
            }
        }
        return amounts;
    }
}
