package org.epiloom.numerics.uncertainty;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.PluginProvider;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Period;
import org.epiloom.api.data.Region;
import org.epiloom.api.data.Series;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.fit.Prior;
import org.epiloom.api.model.Context;
import org.epiloom.api.model.CurveModel;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.Model;
import org.epiloom.api.model.Setting;
import org.epiloom.api.uncertainty.Uncertainty;
import org.epiloom.engine.plugin.Catalog;
import org.epiloom.engine.study.ForecastSpecification;
import org.epiloom.engine.trial.Trial;
import org.epiloom.fixtures.Entries;

/** A straight line through daily counts, whose fit and posterior are known in closed form. */
public final class Line implements PluginProvider {
    public static final LocalDate START = LocalDate.of(2021, 1, 1);
    public static final int HORIZON = 3;

    private static final Catalog CATALOG = Catalog.builtIn().with(List.of(new Line()));

    public record Brief(Setting setting, History history, RandomGenerator random) implements Context {}

    @Override
    public List<Plugin<Model>> models() {
        CurveModel line = context ->
                (parameters, steps, into) -> Arrays.setAll(into[0][0], step -> parameters[0] + parameters[1] * step);
        return List.of(Plugin.of(
                Description.of("line", "A straight line.")
                        .emits("cases")
                        .parameters(
                                Parameter.fitted("level", 50, 1, 1000).withPrior(Prior.UNIFORM),
                                Parameter.fitted("slope", 0, -50, 50)),
                options -> line));
    }

    public static Region region(String name, double... counts) {
        return new Region(name, OptionalDouble.empty(), Map.of("cases", Series.ofCounts(counts)));
    }

    public static History history(List<Region> regions) {
        int days = regions.get(0).signal("cases").orElseThrow().size();
        return History.of(Period.DAY, START, START.plusDays(days - 1L), regions);
    }

    /** Returns 100 + 2t with normal noise of sd 5. */
    public static double[] noisy(int days, RandomGenerator random) {
        return IntStream.range(0, days)
                .mapToDouble(day -> 100 + 2 * day + 5 * random.nextGaussian())
                .toArray();
    }

    public static Trial trial(String settings, History history) {
        return Trial.of(CATALOG, Entries.parse("{use: line, " + settings + "}"), history, "cases", HORIZON);
    }

    public static Forecast sample(Uncertainty method, Trial trial, History history, long seed) {
        Context context = new Brief(trial.configured().specification().setting(), history, new SplittableRandom(seed));
        return method.sample(context, trial.on(history).fitted(seed)).get(0);
    }

    public static double quantile(Forecast forecast, int horizon, double level) {
        return forecast.quantiles(horizon)[ForecastSpecification.HUB_LEVELS.indexOf(level)];
    }
}
