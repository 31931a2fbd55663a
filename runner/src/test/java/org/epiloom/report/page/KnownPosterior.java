package org.epiloom.report.page;

import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.PluginProvider;
import org.epiloom.api.model.Context;
import org.epiloom.api.model.Estimate;
import org.epiloom.api.model.Finding;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.ProfileLikelihood;
import org.epiloom.api.uncertainty.FittedModel;
import org.epiloom.api.uncertainty.Uncertainty;

/**
 * The uncertainty method {@code known}, whose answers are set in advance: a is normal(100, 2), b falls as a rises, and c
 * has chains that disagree. It adds strata, a sweep and a filter's curves, with a name that is markup among them.
 */
final class KnownPosterior implements PluginProvider {
    private static final Map<Double, Double> BANDS = Map.of(0.025, 0.8, 0.25, 0.93, 0.75, 1.07, 0.975, 1.2);

    @Override
    public List<Plugin<Uncertainty>> uncertainties() {
        return List.of(Plugin.of(
                Description.of("known", "A posterior that is set in advance."), options -> KnownPosterior::sample));
    }

    private static List<Forecast> sample(Context context, FittedModel model) {
        int horizon = context.setting().horizon();
        int steps = context.history().windowSize() + horizon;
        Forecast.Builder posterior = Forecast.of(context.history().region().name())
                .status(Forecast.Status.NOT_CONVERGED)
                .samples(IntStream.rangeClosed(80, 120)
                        .mapToObj(level -> values(horizon, step -> level))
                        .toArray(double[][]::new))
                .points(values(horizon, step -> 100));
        addDraws(context, posterior);
        for (String series : List.of(
                "cases",
                "deaths",
                "Rt",
                "b",
                "I",
                "I[young]",
                "I[old]",
                "I[none]",
                "I[done]",
                "I[young,none]",
                "I[old,done]",
                BrowserChecks.MARKUP)) {
            addCurve(
                    posterior,
                    series,
                    values(steps, step -> series.equals("cases") ? 100 : series.length() + 4 + Math.sin(step / 5.0)));
        }
        posterior.curve("effective_particles", values(steps - horizon, step -> step == 9 ? 3 : 900));
        for (int tenths = 1; tenths <= 9; tenths++) {
            double averted = 100 * tenths * tenths;
            double level = 100 - 10 * tenths;
            Forecast.Builder run = Forecast.of("all")
                    .finding("cases_averted", new Finding.Quantity(averted, averted / 2, 2 * averted))
                    .finding("deaths_averted", new Finding.Quantity(averted / 10, averted / 20, averted / 5))
                    .finding("peak_shift_days", tenths)
                    .finding("peak_change", -level);
            posterior.whatIf(
                    "cover[0." + tenths + "]",
                    addCurve(run, "cases", values(steps, step -> step < 20 ? 100 : level))
                            .build());
        }
        return List.of(posterior.build());
    }

    private static void addDraws(Context context, Forecast.Builder posterior) {
        double[][] a = chains(chain -> values(1000, draw -> context.random().nextGaussian(100, 2)));
        posterior
                .draws("a", a)
                .draws(
                        "b",
                        chains(chain -> values(
                                1000,
                                draw -> 1000 / a[chain][draw] + context.random().nextGaussian(0, 0.05))))
                .draws(
                        "c",
                        chains(chain ->
                                values(1000, draw -> context.random().nextGaussian(chain == 0 ? 0.50002 : 0.5, 1e-5))))
                .draws("R0", chains(chain -> values(1000, draw -> a[chain][draw] / 50)))
                .estimate(new Estimate("a", 100, 96.08, 103.92, ""))
                .finding("R0", new Finding.Quantity(2, 1.92, 2.08))
                .finding("r_hat[a]", 1.001)
                .finding("ess_bulk[a]", 3900)
                .finding("ess_tail[a]", 3500)
                .finding("r_hat[c]", 1.3)
                .finding("divergences", 7)
                .profile(
                        "a",
                        new ProfileLikelihood(
                                List.of(94.0, 98.0, 100.0, 102.0, 106.0), List.of(-4.5, -0.5, 0.0, -0.5, -4.5)));
    }

    private static Forecast.Builder addCurve(Forecast.Builder forecast, String name, double[] curve) {
        BANDS.forEach(
                (level, factor) -> forecast.band(name, level, values(curve.length, step -> factor * curve[step])));
        return forecast.curve(name, curve);
    }

    private static double[][] chains(IntFunction<double[]> chain) {
        return IntStream.range(0, 4).mapToObj(chain).toArray(double[][]::new);
    }

    private static double[] values(int count, IntToDoubleFunction value) {
        return IntStream.range(0, count).mapToDouble(value).toArray();
    }
}
