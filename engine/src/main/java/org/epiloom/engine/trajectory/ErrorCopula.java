package org.epiloom.engine.trajectory;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.stat.StatUtils;

/**
 * How a model's errors at different horizons go together: a Gaussian copula with the correlations of its past errors,
 * shrunk toward those of a random walk. Errors are taken about zero and not about their mean, since a model that is too
 * high at every horizon has errors that go together.
 */
public final class ErrorCopula {
    /** The random walk weighs as much as so many past forecasts. */
    private static final double PRIOR_FORECASTS = 2;

    /** Four times the median size of a normal error is 2.7 standard deviations. */
    private static final double MOST_MEDIANS = 4;

    private final double[][] scores;
    private final int horizon;

    /** Takes each past forecast's errors by horizon, with NaN for none. There may be no past forecasts. */
    public ErrorCopula(List<double[]> errors, int horizon) {
        this.horizon = horizon;
        double[][] rows = errors.toArray(double[][]::new);
        scores = new double[rows.length][horizon];
        for (int step = 0; step < horizon; step++) {
            score(Trajectories.column(rows, step), step);
        }
    }

    /** Errors are cut off and then scaled to a mean square of 1, so that one backlog does not decide every correlation. */
    private void score(double[] errors, int step) {
        double[] sizes =
                Arrays.stream(errors).map(Math::abs).filter(size -> size > 0).toArray();
        double most = MOST_MEDIANS * StatUtils.percentile(sizes, 50);
        double rms = Math.sqrt(Arrays.stream(sizes)
                        .map(size -> Math.pow(Math.min(size, most), 2))
                        .sum()
                / errors.length);
        for (int row = 0; row < errors.length; row++) {
            scores[row][step] = Math.abs(errors[row]) > 0 ? Math.max(-most, Math.min(most, errors[row])) / rms : 0;
        }
    }

    /** Returns paths of which only the ranks at each horizon matter. A random sum of past errors needs no matrix. */
    public double[][] draw(int count, RandomGenerator random) {
        double[][] paths = new double[count][horizon];
        for (double[] path : paths) {
            double walk = 0;
            for (int step = 0; step < horizon; step++) {
                walk += random.nextGaussian();
                path[step] = walk * Math.sqrt(PRIOR_FORECASTS / (step + 1));
            }
            for (double[] past : scores) {
                double weight = random.nextGaussian();
                for (int step = 0; step < horizon; step++) {
                    path[step] += weight * past[step];
                }
            }
        }
        return paths;
    }
}
