package org.epiloom.numerics.statistics;

import java.util.Arrays;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.model.Estimate;

/** Some errors or draws, in order. */
public final class Sample {
    private final double[] sorted;

    /** Keeps the finite values. */
    public Sample(double[] values) {
        sorted = Arrays.stream(values).filter(Double::isFinite).toArray();
        Arrays.sort(sorted);
    }

    public int size() {
        return sorted.length;
    }

    /** Returns the value at rank (n + 1)p, below which one more draw falls with probability p, or else the nearer end. */
    public double quantile(double level) {
        double rank = Math.max(0, Math.min(sorted.length - 1, (sorted.length + 1) * level - 1));
        int below = (int) rank;
        return sorted[below] + (rank - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
    }

    /**
     * Like {@link #quantile}, but where the level lies beyond the ends, goes on to the normal prediction limit. The
     * range of 8 errors holds the next one only 7 times in 9, which is no 95% interval.
     */
    public double predictionLimit(double level) {
        int n = sorted.length;
        if ((n + 1) * Math.min(level, 1 - level) >= 1) {
            return quantile(level);
        }
        double limit = StatUtils.mean(sorted)
                + new TDistribution(null, n - 1).inverseCumulativeProbability(level)
                        * Math.sqrt(StatUtils.variance(sorted) * (1 + 1.0 / n));
        return level < 0.5 ? Math.min(sorted[0], limit) : Math.max(sorted[n - 1], limit);
    }

    /** Returns a parameter's value with the 95% interval of these draws, kept within its bounds. */
    public Estimate interval(Parameter parameter, double value, String note) {
        return new Estimate(
                parameter.name(),
                value,
                Math.max(parameter.lower(), predictionLimit(0.025)),
                Math.min(parameter.upper(), predictionLimit(0.975)),
                note);
    }
}
