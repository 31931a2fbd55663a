package org.epiloom.numerics.uncertainty;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Region;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.Context;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.option.Option;
import org.epiloom.api.uncertainty.FittedModel;
import org.epiloom.api.uncertainty.Uncertainty;
import org.epiloom.numerics.statistics.Reported;

/** The wild block bootstrap: refits to data whose residuals have had their signs flipped in runs. */
public record Bootstrap(int refits) implements Uncertainty {
    public static final Bootstrap USUAL = new Bootstrap(200);

    private static final Option<Integer> REFITS = Option.integer(
                    "refits", "How often the model is refitted.", 10, 100_000)
            .orElse(USUAL.refits());

    static Plugin<Uncertainty> plugin() {
        return Plugin.of(
                Description.of("bootstrap", "Intervals for forecasts and parameters, from refits to resampled data.")
                        .details("""
                                Each residual stays on its date, so noise that grows with the counts is kept, and \
                                runs of residuals change sign at random. Forecasts also get the scatter of the \
                                latest reports. It takes the model to be right, and is too narrow where it is not.""")
                        .citation("Shao (2010), The dependent wild bootstrap, Journal of the American Statistical"
                                + " Association 105(489).")
                        .options(REFITS),
                options -> new Bootstrap(options.get(REFITS)));
    }

    @Override
    public List<Forecast> sample(Context context, FittedModel model) {
        History history = context.history();
        List<Map<String, Scatter>> scatters = scatters(history, model);
        Draws draws = new Draws(context, model);
        for (int refit = 0; refit < refits; refit++) {
            double[] factors = factors(history.windowSize(), context.random());
            draws.add(model.refit(history.withRegions(IntStream.range(0, scatters.size())
                    .mapToObj(i -> resampled(history.regions().get(i), scatters.get(i), factors))
                    .toList())));
        }
        return draws.additions();
    }

    /** Samples in place of another method, and says why. */
    public List<Forecast> standIn(Context context, FittedModel model, String reason) {
        return sample(context, model).stream()
                .map(addition -> addition.toBuilder()
                        .note(
                                addition.isMade()
                                        ? "intervals from the bootstrap, which may be too narrow: " + reason
                                        : "")
                        .build())
                .toList();
    }

    private static List<Map<String, Scatter>> scatters(History history, FittedModel model) {
        List<Forecast> fits = model.forecasts();
        List<Map<String, Scatter>> scatters = new ArrayList<>();
        for (int i = 0; i < fits.size(); i++) {
            Region region = history.regions().get(i);
            Map<String, Scatter> bySignal = new HashMap<>();
            for (String signal : model.signals()) {
                // A signal that is all zero is not being reported, and resampling must not make it seem so.
                if (region.signal(signal).isPresent()
                        && Reported.of(region, signal).mean(history.windowStart(), history.size()) != 0) {
                    bySignal.put(signal, Scatter.of(history, region, signal, fits.get(i)));
                }
            }
            scatters.add(bySignal);
        }
        return scatters;
    }

    /** Returns 1 or -1 for each step, in runs as long as the cube root of the window. */
    private static double[] factors(int steps, RandomGenerator random) {
        int run = (int) Math.round(Math.cbrt(steps));
        int offset = random.nextInt(run);
        double[] factors = new double[steps];
        for (int step = 0; step < steps; step++) {
            if (step == 0 || step % run == offset) {
                factors[step] = random.nextBoolean() ? 1 : -1;
            } else {
                factors[step] = factors[step - 1];
            }
        }
        return factors;
    }

    private static Region resampled(Region region, Map<String, Scatter> scatters, double[] factors) {
        Map<String, Series> signals = new HashMap<>(region.signals());
        scatters.forEach((signal, scatter) -> signals.put(signal, scatter.resampled(factors)));
        return new Region(region.name(), region.population(), signals);
    }
}
