package org.epiloom.data.guess;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.epiloom.data.profile.Column;

/** The arithmetic by which one column follows from others, within the series that a table's labels make. */
final class Relations {
    private static final int ROWS_SAMPLED = 400;
    private static final int FEWEST_TELLING = 3;
    private static final double SHARE_THAT_AGREES = 0.9;

    /** The standard deviation, as a share of the mean, of a column that hardly moves. */
    private static final double STEADY = 0.2;

    /** For each row, the one before it in its series, or -1. */
    private final int[] previous;

    private final int[] series;
    private final int[] order;
    private final int[] sample;

    /**
     * Links the rows.
     *
     * @param series a number for each row, which the rows of one series share
     * @param order the rows from the earliest to the latest
     */
    Relations(int[] series, int[] order) {
        this.series = series;
        this.order = order;
        previous = new int[series.length];
        int[] last = new int[series.length];
        Arrays.fill(last, -1);
        for (int row : order) {
            previous[row] = last[series[row]];
            last[series[row]] = row;
        }
        // Rows at a fixed step could all be one region's.
        sample = IntStream.range(0, series.length)
                .boxed()
                .sorted(Comparator.comparingInt(row -> row * 0x9e3779b9))
                .limit(ROWS_SAMPLED)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** Returns the rows of the first series, in the order of time. */
    IntStream firstSeries() {
        return Arrays.stream(order).filter(row -> series[row] == 0);
    }

    /** Returns whether a column has one value in each series, and most rows show it. */
    boolean isConstant(Column column) {
        int[] later = IntStream.range(0, previous.length)
                .filter(row -> previous[row] >= 0)
                .toArray();
        return 2 * later.length >= previous.length
                && Arrays.stream(later).allMatch(row -> column.level(row) == column.level(previous[row]));
    }

    /** Returns whether a column rises by 1 from each date to the next, as the day of an outbreak does. */
    boolean countsDates(Column column) {
        double[] values = column.values();
        return holds(row -> previous[row] >= 0, row -> values[row] - values[previous[row]] == 1);
    }

    boolean isRunningTotal(Column total, Column count) {
        double[] totals = total.values();
        double[] counts = count.values();
        return holds(
                row -> previous[row] >= 0 && counts[row] > 0 && totals[previous[row]] > 0,
                row -> totals[row] - totals[previous[row]] == counts[row]);
    }

    boolean isMovingSum(Column sum, Column count, int periods) {
        double[] counts = count.values();
        double[] sums = sum.values();
        return holds(row -> sums[row] > counts[row] && back(row, periods - 1) >= 0, row -> {
            double window = IntStream.range(0, periods)
                    .mapToDouble(steps -> counts[back(row, steps)])
                    .sum();
            return window == sums[row];
        });
    }

    private int back(int row, int steps) {
        return steps == 0 || row < 0 ? row : back(previous[row], steps - 1);
    }

    /** Returns whether one column lies midway between two others, on a linear or a logarithmic scale. A great or a fixed width shows nothing. */
    boolean isInterval(Column lower, Column middle, Column upper) {
        double[] low = lower.values();
        double[] mid = middle.values();
        double[] high = upper.values();
        long widths = Arrays.stream(sample)
                .mapToDouble(row -> high[row] - low[row])
                .distinct()
                .limit(2)
                .count();
        return widths > 1
                && holds(row -> low[row] > 0 && mid[row] > 0 && high[row] <= 2 * low[row], row -> {
                    double slack = 0.5 + 0.02 * (high[row] - low[row]);
                    return low[row] < mid[row]
                            && mid[row] < high[row]
                            && mid[row] >= Math.sqrt(low[row] * high[row]) - slack
                            && mid[row] <= (low[row] + high[row]) / 2 + slack;
                });
    }

    /** Returns whether a column is a power of ten times the ratio of two others. */
    boolean isRatio(Column rate, Column numerator, Column denominator) {
        double[] rates = rate.values();
        double[] above = numerator.values();
        double[] below = denominator.values();
        return DoubleStream.of(1, 1e2, 1e3, 1e4, 1e5, 1e6)
                .anyMatch(per -> holds(
                        row -> rates[row] > 0 && above[row] > 0 && below[row] > 0,
                        row -> Math.abs(per * above[row] / below[row] / rates[row] - 1) < 0.03));
    }

    /** Returns whether a column hardly moves, and much less than another. */
    boolean isSteadier(Column column, Column other) {
        return variation(column) < Math.min(STEADY, variation(other) / 2);
    }

    private double variation(Column column) {
        double[] values = firstSeries()
                .mapToDouble(row -> column.values()[row])
                .filter(Double::isFinite)
                .toArray();
        double mean = Arrays.stream(values).average().orElse(Double.NaN);
        return Math.sqrt(Arrays.stream(values)
                .map(value -> Math.pow(value / mean - 1, 2))
                .average()
                .orElse(Double.NaN));
    }

    /** Returns whether a rule holds in nearly all the rows that can show it. */
    private boolean holds(IntPredicate telling, IntPredicate rule) {
        int agreeing = 0;
        int failing = 0;
        for (int row : sample) {
            if (telling.test(row)) {
                if (rule.test(row)) {
                    agreeing++;
                } else if (++failing > agreeing + FEWEST_TELLING) {
                    return false;
                }
            }
        }
        return agreeing >= FEWEST_TELLING && agreeing >= SHARE_THAT_AGREES * (agreeing + failing);
    }
}
