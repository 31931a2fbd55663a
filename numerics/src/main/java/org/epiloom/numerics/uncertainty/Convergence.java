package org.epiloom.numerics.uncertainty;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Whether chains agree on one parameter, from their halves (Gelman et al. 2013, Bayesian Data Analysis, 11.4 and 11.5).
 *
 * @param rHat how much wider all draws are than those of one half; near 1 when the chains have mixed
 * @param effectiveSize the number of independent draws that would be as informative
 */
record Convergence(double rHat, double effectiveSize) {
    private static final double HIGHEST_R_HAT = 1.05;
    private static final double FEWEST_EFFECTIVE = 100;

    /** Takes the draws as {@code [chain][step]}. */
    static Convergence of(double[][] chains) {
        int length = chains[0].length / 2;
        List<double[]> halves = Arrays.stream(chains)
                .flatMap(
                        chain -> Stream.of(Arrays.copyOf(chain, length), Arrays.copyOfRange(chain, length, 2 * length)))
                .toList();
        double within = halves.stream().mapToDouble(StatUtils::variance).sum() / halves.size();
        double between =
                StatUtils.variance(halves.stream().mapToDouble(StatUtils::mean).toArray());
        double pooled = within * (length - 1) / length + between;
        return new Convergence(Math.sqrt(pooled / within), halves.size() * length / correlationTime(halves, pooled));
    }

    boolean isReached() {
        return rHat <= HIGHEST_R_HAT && effectiveSize >= FEWEST_EFFECTIVE;
    }

    /** Sums autocorrelations in pairs until a pair is negative, which only noise can make it. */
    private static double correlationTime(List<double[]> halves, double variance) {
        double time = -1;
        for (int lag = 0; lag + 1 < halves.get(0).length; lag += 2) {
            double pair = correlation(halves, lag, variance) + correlation(halves, lag + 1, variance);
            if (!(pair > 0)) {
                break;
            }
            time += 2 * pair;
        }
        return variance > 0 ? Math.max(1, time) : Double.POSITIVE_INFINITY;
    }

    private static double correlation(List<double[]> halves, int lag, double variance) {
        double squares = 0;
        for (double[] half : halves) {
            for (int i = lag; i < half.length; i++) {
                squares += (half[i] - half[i - lag]) * (half[i] - half[i - lag]);
            }
        }
        return 1 - squares / halves.size() / (halves.get(0).length - lag) / (2 * variance);
    }
}
