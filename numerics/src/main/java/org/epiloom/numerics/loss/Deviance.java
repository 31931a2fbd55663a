package org.epiloom.numerics.loss;

import java.util.Optional;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.fit.Loss;
import org.epiloom.api.option.Option;

/** Deviance residuals of counts. Their sum of squares is twice the negative log-likelihood, up to a constant. */
final class Deviance implements Loss.Comparison {
    /** Added to both counts, so that a case where the model expects none is very unlikely but not impossible. */
    private static final double FLOOR = 1e-6;

    private static final String CITATION = "McCullagh and Nelder (1989), Generalized Linear Models, 2nd edition.";
    private static final Option<Double> DISPERSION = Option.number(
            "dispersion",
            "The k in variance = mean + mean^2 / k: the smaller, the noisier. By default it is estimated for each"
                    + " signal from how observations scatter about their neighbours.",
            1e-3,
            1e9);

    private final double[] observed;
    private final double dispersion;

    private Deviance(double[] observed, double dispersion) {
        this.observed = observed;
        this.dispersion = dispersion;
    }

    static Plugin<Loss> poisson() {
        return Plugin.of(
                Description.of("poisson", "The Poisson deviance, for counts whose variance equals their mean.")
                        .details("Surveillance counts usually scatter more than this, so that intervals from this"
                                + " likelihood are too narrow. The negative binomial allows for that.")
                        .citation(CITATION)
                        .options(SignalLoss.SIGNALS, SignalLoss.ON),
                options -> SignalLoss.byRegion(options, observed -> new Deviance(observed, Double.POSITIVE_INFINITY)));
    }

    static Plugin<Loss> negativeBinomial() {
        return Plugin.of(
                Description.of(
                                "negative-binomial",
                                "The negative binomial deviance, for counts that scatter more than Poisson counts.")
                        .citation(CITATION)
                        .options(SignalLoss.SIGNALS, SignalLoss.ON, DISPERSION),
                options -> {
                    Optional<Double> given = options.find(DISPERSION);
                    return SignalLoss.byRegion(
                            options,
                            observed -> new Deviance(observed, given.orElseGet(() -> Dispersion.of(observed))));
                });
    }

    @Override
    public void residuals(double[] predicted, double[] into, int offset) {
        for (int i = 0; i < observed.length; i++) {
            double count = Math.max(observed[i], 0) + FLOOR;
            double mean = Math.max(predicted[i], 0) + FLOOR;
            double half = divergence(count, mean);
            if (dispersion < Double.POSITIVE_INFINITY) {
                half -= divergence(count + dispersion, mean + dispersion);
            }
            into[offset + i] = Math.copySign(Math.sqrt(2 * Math.max(half, 0)), mean - count);
        }
    }

    /** Returns y log(y / m) - (y - m), by its series where the two terms cancel. */
    private static double divergence(double y, double m) {
        double x = (m - y) / y;
        return Math.abs(x) < 1e-3
                ? y * x * x * (1.0 / 2 - x * (1.0 / 3 - x * (1.0 / 4 - x / 5)))
                : m - y - y * Math.log(m / y);
    }
}
