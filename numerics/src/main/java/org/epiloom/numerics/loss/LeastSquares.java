package org.epiloom.numerics.loss;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.fit.Loss;
import org.epiloom.api.observation.Distribution;
import org.epiloom.api.option.Option;

/** Differences between a curve and one signal's observations, in units of a scale. */
final class LeastSquares implements Loss.Comparison {
    private static final Option<String> SCALE = Option.choice(
                    "scale",
                    "What each signal's residuals are divided by. The mean of its observations gives small and large"
                            + " signals an equal say.",
                    "mean",
                    "none")
            .orElse("mean");
    private static final Option<Double> SD = Option.number(
            "sd",
            "The standard deviation of the noise in an observation, in the signal's own units, where it is known."
                    + " It affects only the uncertainty of the parameters.",
            1e-12,
            1e12);

    /**
     * In a joint fit, no region's scale is below this share of the mean of all. A region that reports a sliver of a
     * signal would otherwise rule the fit.
     */
    private static final double LEAST_SHARE = 0.25;

    private final double[] observed;
    private final double weight;
    private final Optional<Double> sd;

    private LeastSquares(double[] observed, double weight, Optional<Double> sd) {
        this.observed = observed;
        this.weight = weight;
        this.sd = sd;
    }

    static Plugin<Loss> plugin() {
        return Plugin.of(
                Description.of("least-squares", "The sum of squared differences between curves and observations.")
                        .details("As a likelihood it is normal noise, whose unknown level is integrated out for each"
                                + " signal unless `sd` gives it.")
                        .options(SignalLoss.SIGNALS, SignalLoss.ON, SignalLoss.DELAY, SignalLoss.WEEKDAYS, SCALE, SD),
                options -> {
                    boolean byMean = options.get(SCALE).equals("mean");
                    Optional<Double> sd = options.find(SD);
                    return SignalLoss.of(options, Distribution.NORMAL, sd, Optional.empty(), regions -> {
                        double least = LEAST_SHARE * mean(regions);
                        return regions.stream()
                                .<Loss.Comparison>map(observed -> new LeastSquares(
                                        observed,
                                        byMean && least > 0 ? 1 / Math.max(least, mean(List.of(observed))) : 1,
                                        sd))
                                .toList();
                    });
                });
    }

    private static double mean(List<double[]> regions) {
        double sum = 0;
        int count = 0;
        for (double[] observed : regions) {
            for (double value : observed) {
                sum += Math.abs(value);
            }
            count += observed.length;
        }
        return sum / Math.max(1, count);
    }

    @Override
    public void residuals(double[] predicted, double[] into, int offset) {
        for (int i = 0; i < observed.length; i++) {
            into[offset + i] = (predicted[i] - observed[i]) * weight;
        }
    }

    @Override
    public double logLikelihood(double sumOfSquares) {
        if (sd.isPresent()) {
            return -0.5 * sumOfSquares / Math.pow(weight * sd.get(), 2);
        }
        // The normal likelihood, integrated over sigma with the prior 1 / sigma.
        return -0.5 * observed.length * Math.log(Math.max(sumOfSquares, Double.MIN_NORMAL));
    }

    @Override
    public boolean slopes(double[] predicted, double[] into) {
        Arrays.fill(into, 0, observed.length, weight);
        return true;
    }

    @Override
    public double spread() {
        return sd.orElse(Double.NaN);
    }
}
