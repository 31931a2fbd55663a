package org.epiloom.numerics.sampling;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Whether chains agree on one parameter, from the ranks in their halves (Vehtari, Gelman, Simpson, Carpenter and Bürkner
 * 2021, Bayesian Analysis 16).
 *
 * @param rHat how much wider all draws are than those of one half, in the centre or the tails; near 1 when the chains have mixed
 * @param bulk the number of independent draws that would tell as much of the centre
 * @param tail the same, for the 5% and 95% quantiles
 */
record Convergence(double rHat, double bulk, double tail) {
    static final double HIGHEST_R_HAT = 1.05;
    static final double FEWEST_EFFECTIVE = 100;

    /** The R-hat of chains that each stand still, which is infinite. */
    private static final double STUCK = 99;

    /** Takes the draws as {@code [chain][step]}. */
    static Convergence of(double[][] chains) {
        int length = chains[0].length / 2;
        double[][] halves = Arrays.stream(chains)
                .flatMap(
                        chain -> Stream.of(Arrays.copyOf(chain, length), Arrays.copyOfRange(chain, length, 2 * length)))
                .toArray(double[][]::new);
        double[] sorted = sorted(halves);
        double median = sorted[sorted.length / 2];
        double[][] centre = normalScores(halves, sorted);
        double[][] folded = map(halves, value -> Math.abs(value - median));
        double rHat = Math.max(rHat(centre), rHat(normalScores(folded, sorted(folded))));
        return new Convergence(
                rHat < STUCK ? rHat : STUCK,
                effectiveSize(centre),
                DoubleStream.of(0.05, 0.95)
                        .map(level -> effectiveSize(
                                map(halves, value -> value <= sorted[(int) (level * sorted.length)] ? 1 : 0)))
                        .min()
                        .orElseThrow());
    }

    boolean isReached() {
        return rHat <= HIGHEST_R_HAT && Math.min(bulk, tail) >= FEWEST_EFFECTIVE;
    }

    private static double[] sorted(double[][] halves) {
        double[] all = Arrays.stream(halves).flatMapToDouble(Arrays::stream).toArray();
        Arrays.sort(all);
        return all;
    }

    private static double[][] map(double[][] halves, DoubleUnaryOperator function) {
        double[][] mapped = new double[halves.length][halves[0].length];
        for (int half = 0; half < halves.length; half++) {
            for (int i = 0; i < mapped[half].length; i++) {
                mapped[half][i] = function.applyAsDouble(halves[half][i]);
            }
        }
        return mapped;
    }

    /** Equal draws, as a rejection leaves, share the score of their mean rank. */
    private static double[][] normalScores(double[][] halves, double[] sorted) {
        double[] scores = new double[sorted.length];
        int first = 0;
        for (int end = 1; end <= sorted.length; end++) {
            if (end == sorted.length || sorted[end] != sorted[first]) {
                Arrays.fill(
                        scores,
                        first,
                        end,
                        Math.sqrt(2) * Erf.erfInv(2 * ((first + 1 + end) / 2.0 - 0.375) / (sorted.length + 0.25) - 1));
                first = end;
            }
        }
        return map(halves, value -> scores[Arrays.binarySearch(sorted, value)]);
    }

    private static double within(double[][] halves) {
        return Arrays.stream(halves).mapToDouble(StatUtils::variance).sum() / halves.length;
    }

    private static double pooled(double[][] halves, double within) {
        return within * (halves[0].length - 1) / halves[0].length
                + StatUtils.variance(
                        Arrays.stream(halves).mapToDouble(StatUtils::mean).toArray());
    }

    private static double rHat(double[][] halves) {
        double within = within(halves);
        return Math.sqrt(pooled(halves, within) / within);
    }

    /** Sums autocorrelations in pairs for as long as those are positive and fall, which only noise can end (Geyer 1992). */
    private static double effectiveSize(double[][] halves) {
        double draws = (double) halves.length * halves[0].length;
        double variance = pooled(halves, within(halves));
        double time = -1;
        double last = Double.POSITIVE_INFINITY;
        // Far out the correlations change slowly, so one pair stands for many.
        for (int lag = 0, pairs = 1; lag + 1 < halves[0].length && last > 0; lag += 2 * pairs) {
            pairs = 1 + lag / 32;
            last = Math.min(last, correlation(halves, lag, variance) + correlation(halves, lag + 1, variance));
            time += last > 0 ? 2 * pairs * last : 0;
        }
        return variance > 0 ? draws / Math.max(time, 1 / Math.log10(draws)) : 0;
    }

    private static double correlation(double[][] halves, int lag, double variance) {
        double squares = 0;
        for (double[] half : halves) {
            for (int i = lag; i < half.length; i++) {
                squares += (half[i] - half[i - lag]) * (half[i] - half[i - lag]);
            }
        }
        return 1 - squares / halves.length / (halves[0].length - lag) / (2 * variance);
    }
}
