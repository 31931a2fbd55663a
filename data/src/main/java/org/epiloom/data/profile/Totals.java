package org.epiloom.data.profile;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/** Finds the total among series whose values stand side by side, with NaN for a gap. */
public final class Totals {
    /** Published sums are rounded, and have slips. */
    private static final double TOLERANCE = 0.01;

    /** A total may also count people of no known age or place. */
    private static final double MOST_UNLISTED = 0.15;

    private static final double SHARE_THAT_AGREES = 0.9;
    private static final int FEWEST_TRUE_SUMS = 3;

    /** Smaller numbers add up by chance. */
    private static final int TELLING_SUM = 50;

    private Totals() {}

    /** Returns the series that equals the sum of all the others. */
    public static OptionalInt exact(List<double[]> series) {
        return largest(series).stream()
                .filter(i -> isSum(series.get(i), without(series, i), TOLERANCE))
                .findFirst();
    }

    /** Returns the series that equals the sum of all the others, or is always a little above it. */
    public static OptionalInt withUnlisted(List<double[]> series) {
        return largest(series).stream()
                .filter(i -> isSum(series.get(i), without(series, i), MOST_UNLISTED))
                .findFirst();
    }

    /** Returns the series that is hardly ever below another, as a total of any of them would be. */
    public static OptionalInt dominant(List<double[]> series) {
        return largest(series).stream()
                .filter(i -> without(series, i).stream().allMatch(other -> isAtLeast(series.get(i), other)))
                .findFirst();
    }

    public static boolean isSum(double[] whole, List<double[]> parts) {
        return isSum(whole, parts, TOLERANCE);
    }

    private static boolean isSum(double[] whole, List<double[]> parts, double excess) {
        int compared = 0;
        int agreeing = 0;
        int evidence = 0;
        for (int i = 0; i < whole.length; i++) {
            double sum = 0;
            int terms = 0;
            for (double[] part : parts) {
                // Passes over a gap, as a spreadsheet's sum does.
                if (Math.abs(part[i]) > 0) {
                    sum += part[i];
                    terms++;
                }
            }
            if (!Double.isNaN(whole[i]) && terms > 0) {
                double size = Math.abs(whole[i]);
                boolean agrees = whole[i] - sum >= -TOLERANCE * size && whole[i] - sum <= excess * size;
                compared++;
                agreeing += agrees ? 1 : 0;
                evidence += agrees && terms > 1 ? (whole[i] == sum && sum >= TELLING_SUM ? FEWEST_TRUE_SUMS : 1) : 0;
            }
        }
        return evidence >= FEWEST_TRUE_SUMS && agreeing >= SHARE_THAT_AGREES * compared;
    }

    private static boolean isAtLeast(double[] whole, double[] part) {
        long below =
                IntStream.range(0, whole.length).filter(i -> whole[i] < part[i]).count();
        return below <= TOLERANCE * whole.length;
    }

    private static OptionalInt largest(List<double[]> series) {
        double[] sizes = series.stream()
                .mapToDouble(
                        values -> Arrays.stream(values).filter(Double::isFinite).sum())
                .toArray();
        return IntStream.range(0, sizes.length).boxed().max(Comparator.comparingDouble(i -> sizes[i])).stream()
                .mapToInt(Integer::intValue)
                .findFirst();
    }

    private static List<double[]> without(List<double[]> series, int index) {
        return IntStream.range(0, series.size())
                .filter(i -> i != index)
                .mapToObj(series::get)
                .toList();
    }
}
