package org.epiloom.numerics.kalman;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;

/**
 * How the log of Rt at the origin is spread over the regions. Where they rise and fall together, that says more about one
 * region's Rt than its own last few reports do. Where they do not, the spread is wide and changes nothing.
 */
record SharedGrowth(double mean, double variance) {
    private static final int FEWEST_REGIONS = 5;

    /** A filter draws each estimate toward Rt = 1, so the true values lie further from it, and further apart. */
    private static final double FURTHER = 1.2;

    private static final double WIDER = 1.5;

    private static final double LEAST_VARIANCE = 0.002;

    /** Returns none for too few regions. */
    static Optional<SharedGrowth> of(double[] logNumbers) {
        double[] known = Arrays.stream(logNumbers).filter(Double::isFinite).toArray();
        return known.length < FEWEST_REGIONS
                ? Optional.empty()
                : Optional.of(new SharedGrowth(
                        FURTHER * StatUtils.mean(known), LEAST_VARIANCE + WIDER * StatUtils.variance(known)));
    }
}
