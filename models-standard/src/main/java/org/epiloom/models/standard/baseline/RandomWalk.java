package org.epiloom.models.standard.baseline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The distribution of a sum of independent steps, each as likely up as down.
 *
 * <p>It follows a fixed set of paths and their mirror images. At each step every path takes a different one of the
 * steps' evenly spaced quantiles, in an order that never changes, so the result depends on no seed.
 */
final class RandomWalk {
    private static final int PATHS = 2048;
    private static final int[] ORDER = shuffledPaths();

    /** Distances are counted in bins 1/128 of a doubling wide, which costs a tenth of sorting them. */
    private static final int BIN_BITS = 7;

    private static final int DOUBLINGS = 20;
    private static final int MANTISSA_BITS = 52;

    private final double[] steps = new double[PATHS];
    private final double[] positions = new double[PATHS];
    private final SplittableRandom turns = new SplittableRandom(PATHS);
    private final int[] pathsInBin = new int[DOUBLINGS << BIN_BITS];
    private final double[] distanceInBin = new double[pathsInBin.length];
    private final double longestStep;
    private int taken;

    /** Starts at zero, with at least one size of step. */
    RandomWalk(double[] sizes) {
        double[] sorted = sizes.clone();
        Arrays.sort(sorted);
        int half = PATHS / 2;
        for (int i = 0; i < half; i++) {
            double size = sorted[(int) ((i + 0.5) / half * sorted.length)];
            steps[ORDER[i]] = size;
            steps[ORDER[half + i]] = -size;
        }
        longestStep = sorted[sorted.length - 1];
    }

    void step() {
        int turn = turns.nextInt(PATHS);
        for (int path = 0; path < PATHS; path++) {
            positions[path] += steps[(path + turn) & (PATHS - 1)];
        }
        taken++;
    }

    /** Returns the quantiles of the sum so far, at ascending levels. The median is exactly zero. */
    double[] quantiles(double[] levels) {
        countDistances();
        double[] quantiles = new double[levels.length];
        for (int i = 0; i < levels.length; i++) {
            double side = levels[i] - 0.5;
            quantiles[i] = Math.signum(side) * distanceHolding(2 * Math.abs(side));
        }
        return quantiles;
    }

    /** Leaves in each bin how many paths are no further out, and one of its own paths' distances. */
    private void countDistances() {
        Arrays.fill(pathsInBin, 0);
        int lowest = bin(taken * longestStep) + 2 - pathsInBin.length;
        for (double position : positions) {
            double distance = Math.abs(position);
            int bin = Math.max(0, bin(distance) - lowest);
            pathsInBin[bin]++;
            distanceInBin[bin] = distance;
        }
        for (int bin = 1; bin < pathsInBin.length; bin++) {
            pathsInBin[bin] += pathsInBin[bin - 1];
        }
    }

    private double distanceHolding(double share) {
        double wanted = Math.max(1, share * PATHS);
        int low = 0;
        int high = pathsInBin.length - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (pathsInBin[middle] < wanted) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return distanceInBin[low];
    }

    /** A positive double's leading bits rise with its logarithm. */
    private static int bin(double distance) {
        return (int) (Double.doubleToRawLongBits(distance) >>> (MANTISSA_BITS - BIN_BITS));
    }

    private static int[] shuffledPaths() {
        List<Integer> paths = IntStream.range(0, PATHS).boxed().collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(paths, new Random(PATHS));
        return paths.stream().mapToInt(Integer::intValue).toArray();
    }
}
