package org.epiloom.data.profile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;

/**
 * Finds the series that are exact sums of some others, as provinces are of their districts. From the smallest up, each is
 * projected on those before it by Gram-Schmidt: a sum leaves no remainder, and has only the weights 0 and 1.
 */
public final class NestedTotals {
    /** Bounds the work, which grows with the cube of this. */
    private static final int MOST_PERIODS = 400;

    /** With as many series as periods, any further one is some mixture of them. */
    private static final int SPARE_PERIODS = 3;

    /** Smaller and rarer counts add up by chance. */
    private static final int TELLING_SUM = 50;

    private static final int FEWEST_REPORTS = 6;
    private static final double ROUNDING = 1e-6;

    private NestedTotals() {}

    /** Returns the indices of the sums. It finds them only while the smaller series are fewer than the periods. */
    public static List<Integer> among(List<double[]> series) {
        List<RealVector> vectors = series.stream().map(NestedTotals::recent).toList();
        List<RealVector> basis = new ArrayList<>();
        // Each vector of the basis as weights on the series.
        List<RealVector> recipes = new ArrayList<>();
        List<Integer> sums = new ArrayList<>();
        for (int index : bySize(vectors)) {
            RealVector whole = vectors.get(index);
            if (basis.size() + SPARE_PERIODS > whole.getDimension()) {
                break;
            }
            RealVector rest = whole.copy();
            RealVector weights = new ArrayRealVector(series.size());
            for (int i = 0; i < basis.size(); i++) {
                double share = rest.dotProduct(basis.get(i));
                rest.combineToSelf(1, -share, basis.get(i));
                weights.combineToSelf(1, share, recipes.get(i));
            }
            double remainder = rest.getNorm();
            if (remainder > ROUNDING) {
                weights.setEntry(index, -1);
                basis.add(rest.mapDivide(remainder));
                recipes.add(weights.mapDivide(-remainder));
            } else if (isTelling(whole) && isPlainSum(weights.toArray())) {
                sums.add(index);
            }
        }
        return sums.stream().sorted().toList();
    }

    /** Returns the series to which the others add up two or more times, as districts and provinces do to the nation. */
    public static OptionalInt countedSeveralTimes(List<double[]> series) {
        List<RealVector> vectors = series.stream().map(NestedTotals::recent).toList();
        RealVector all = vectors.stream().reduce(RealVector::add).orElseGet(ArrayRealVector::new);
        return bySize(vectors).stream()
                .skip(Math.max(0, series.size() - 1))
                .filter(largest -> {
                    RealVector whole = vectors.get(largest);
                    double times = Math.rint(all.getL1Norm() / whole.getL1Norm());
                    return isTelling(whole)
                            && times > 2
                            && times < series.size()
                            && all.getDistance(whole.mapMultiply(times)) <= ROUNDING;
                })
                .mapToInt(Integer::intValue)
                .findFirst();
    }

    private static List<Integer> bySize(List<RealVector> vectors) {
        double[] sizes = vectors.stream().mapToDouble(RealVector::getL1Norm).toArray();
        return IntStream.range(0, sizes.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> sizes[i]))
                .toList();
    }

    /** Passes over a gap, as a spreadsheet's sum does. */
    private static RealVector recent(double[] values) {
        return new ArrayRealVector(Arrays.stream(values, Math.max(0, values.length - MOST_PERIODS), values.length)
                .map(value -> Double.isNaN(value) ? 0 : value)
                .toArray());
    }

    private static boolean isTelling(RealVector whole) {
        return whole.getL1Norm() >= TELLING_SUM
                && Arrays.stream(whole.toArray()).distinct().count() >= FEWEST_REPORTS;
    }

    private static boolean isPlainSum(double[] weights) {
        return Arrays.stream(weights).allMatch(weight -> Math.min(Math.abs(weight), Math.abs(weight - 1)) <= ROUNDING)
                && Math.round(Arrays.stream(weights).sum()) > 1;
    }
}
