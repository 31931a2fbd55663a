package org.epiloom.numerics.loss;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.fit.Loss;
import org.epiloom.api.observation.Distribution;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Option;

/** Deviance residuals of counts. Their sum of squares is twice the negative log-likelihood, up to a constant. */
final class Deviance implements Loss.Comparison {
    /** Added to both counts, so that a case where the model expects none is very unlikely but not impossible. */
    private static final double FLOOR = 1e-6;

    private static final String CITATION = "McCullagh and Nelder (1989), Generalized Linear Models, 2nd edition.";
    private static final Option<Node> DISPERSION = Option.tree(
            "dispersion",
            "The k in variance = mean + mean^2 / k: the smaller, the noisier. It is a number, or it is fitted for each"
                    + " signal, as {start: 10, bounds: [0.5, 1000]}. By default it is estimated from how observations scatter"
                    + " about their neighbours.");
    private static final Option<Double> FIXED = Option.number("dispersion", "", 1e-3, 1e9);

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
                        .options(SignalLoss.SIGNALS, SignalLoss.ON, SignalLoss.DELAY, SignalLoss.WEEKDAYS),
                options -> SignalLoss.of(
                        options,
                        Distribution.POISSON,
                        Optional.empty(),
                        Optional.empty(),
                        byRegion(observed -> Double.POSITIVE_INFINITY)));
    }

    static Plugin<Loss> negativeBinomial() {
        return Plugin.of(
                Description.of(
                                "negative-binomial",
                                "The negative binomial deviance, for counts that scatter more than Poisson counts.")
                        .citation(CITATION)
                        .options(SignalLoss.SIGNALS, SignalLoss.ON, SignalLoss.DELAY, SignalLoss.WEEKDAYS, DISPERSION),
                options -> {
                    Optional<Double> given = options.find(DISPERSION)
                            .filter(Node.Text.class::isInstance)
                            .map(FIXED::read);
                    return SignalLoss.of(
                            options,
                            Distribution.NEGATIVE_BINOMIAL,
                            given,
                            options.find(DISPERSION).filter(node -> given.isEmpty()),
                            byRegion(observed -> given.orElseGet(() -> Dispersion.of(observed))));
                });
    }

    private static Function<List<double[]>, List<Loss.Comparison>> byRegion(ToDoubleFunction<double[]> dispersion) {
        return regions -> regions.stream()
                .<Loss.Comparison>map(observed -> new Deviance(observed, dispersion.applyAsDouble(observed)))
                .toList();
    }

    @Override
    public boolean slopes(double[] predicted, double[] into) {
        residuals(predicted, into, 0);
        for (int i = 0; i < observed.length; i++) {
            double mean = Math.max(predicted[i], 0) + FLOOR;
            double variance = mean + mean * mean / dispersion;
            into[i] = Math.abs(into[i]) < 1e-6
                    ? 1 / Math.sqrt(variance)
                    : (mean - Math.max(observed[i], 0) - FLOOR) / variance / into[i];
        }
        return true;
    }

    @Override
    public double spread() {
        return dispersion;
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
