package org.epiloom.testkit.rules;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epiloom.api.Description;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Period;
import org.epiloom.api.data.Region;
import org.epiloom.api.filter.Filter;
import org.epiloom.api.model.Combiner;
import org.epiloom.api.model.Context;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.Setting;
import org.epiloom.api.model.SkipException;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Option;
import org.epiloom.api.option.Options;
import org.epiloom.api.option.Problems;
import org.epiloom.api.score.Metric;
import org.epiloom.api.score.Prediction;
import org.epiloom.api.uncertainty.Sampler;
import org.epiloom.api.uncertainty.Uncertainty;
import org.epiloom.engine.fit.ForecastValidation;
import org.epiloom.engine.plugin.Catalog;
import org.epiloom.engine.plugin.Kind;
import org.epiloom.engine.study.ForecastSpecification;
import org.epiloom.engine.study.MemberChoice;
import org.epiloom.engine.task.ForecastArchive;
import org.epiloom.engine.trial.Trial;

/** One plugin, wired into the engine so that, whatever its kind, it turns a history into forecasts. */
final class Subject {
    static final int HORIZON = 4;

    private static final List<String> MEMBERS = List.of("first", "second", "third");

    final Kind<?> kind;
    final Description description;
    final Samples samples;

    private final Catalog catalog;
    private final Node.Mapping choice;
    private final Trial trial;
    private final Optional<Metric> metric;

    private record Brief(Setting setting, History history, RandomGenerator random) implements Context {}

    private Subject(Catalog catalog, Kind<?> kind, Description description, Node.Mapping options, Period period) {
        this.catalog = catalog;
        this.kind = kind;
        this.description = description;
        choice = options.with("use", description.id());
        samples = Samples.of(period, description);
        trial = wire(
                samples.ordinary(0), description.emits().stream().findFirst().orElse("cases"));
        metric = kind == Kind.METRIC
                ? catalog.registry(Kind.METRIC)
                        .find(description.id())
                        .map(installed -> installed.plugin().create(Options.of(options)))
                : Optional.empty();
    }

    /** Wires a plugin for daily data, or for weekly data if it refuses days. */
    static Subject of(Catalog catalog, Kind<?> kind, Description description, Node.Mapping options) {
        for (Option<?> option : description.options()) {
            if (option.isRequired() && options.find(option.name()).isEmpty()) {
                throw new SkipException("it needs a value for its option '" + option.name() + "'");
            }
        }
        try {
            return new Subject(catalog, kind, description, options, Period.DAY);
        } catch (InvalidInputException refusal) {
            return new Problems()
                    .attempt(() -> new Subject(catalog, kind, description, options, Period.WEEK))
                    .orElseThrow(() -> refusal);
        }
    }

    Trial trial() {
        return trial;
    }

    Optional<Metric> metric() {
        return metric;
    }

    Trial wire(History history, String target) {
        Node.Mapping plain = Node.Mapping.EMPTY.with("use", Probe.ID);
        Node.Mapping probe = needsRandomRuns()
                ? plain.with(Kind.INTEGRATOR.key(), "chain-binomial").with(Kind.LOSS.key(), "negative-binomial")
                : plain;
        return Trial.of(
                catalog,
                kind == Kind.MODEL ? choice : kind == Kind.METRIC ? probe : probe.with(kind.key(), choice),
                history,
                target,
                HORIZON);
    }

    /** Simulates the steady flow with this plugin as its integrator. */
    Forecast steady(int days) {
        Node entry = Node.Mapping.EMPTY.with("use", Probe.STEADY).with(kind.key(), choice);
        return Trial.of(catalog, entry, Trial.simulation(Samples.ORIGIN, 1e9), "", days)
                .run(1)
                .get(0);
    }

    /** Returns the probe with all its defaults. */
    Trial probe(History history) {
        return Trial.of(catalog, new Node.Text(Probe.ID), history, "cases", HORIZON);
    }

    List<Forecast> run(History history, long seed) {
        Setting setting = trial.configured().specification().setting();
        Context context = new Brief(setting, history, new SplittableRandom(seed));
        if (metric.isPresent()) {
            return List.of(
                    Forecast.of("scores").points(scores(metric.get(), history)).build());
        }
        if (trial.configured().specification().model() instanceof Combiner combiner) {
            ForecastArchive record =
                    record(combiner.members(new MemberChoice(MEMBERS, MEMBERS)), combiner.lookBack(setting), history);
            return ForecastValidation.inOrder(history, combiner.combine(context, record)).stream()
                    .map(forecast -> ForecastValidation.vetted(forecast, setting))
                    .toList();
        }
        if (kind != Kind.UNCERTAINTY) {
            return trial.on(history).run(seed);
        }
        Uncertainty method = trial.configured().uncertainty().orElseThrow();
        History first = history.withRegions(history.regions().subList(0, 1));
        List<Forecast> additions = new ArrayList<>(
                method.calibrate(context, record(List.of(setting.name()), method.lookBack(setting), history)));
        additions.addAll(method.sample(
                new Brief(setting, first, context.random()), trial.on(first).fitted(seed)));
        return additions;
    }

    /** Scores yesterday's report as a forecast of today's, with quantiles and, where the metric allows, without. */
    private static double[] scores(Metric metric, History history) {
        double[] reports = Arrays.stream(
                        history.regions().get(0).signal("cases").orElseThrow().values())
                .filter(value -> value >= 0)
                .toArray();
        // Some forecasts are a little higher, so that a report of zero is missed as well as met.
        return IntStream.range(1, reports.length)
                .mapToDouble(i -> metric.score(
                        i % 2 == 0 || metric.needsQuantiles()
                                ? prediction(reports[i], reports[i - 1] + i % 3, 0.5)
                                : Prediction.of(reports[i], reports[i - 1] + i % 3)))
                .toArray();
    }

    static Prediction prediction(double observed, double point, double spread) {
        double[] levels = ForecastSpecification.HUB_LEVELS.stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
        return Prediction.of(observed, point).withQuantiles(levels, quantiles(point, spread));
    }

    private static double[] quantiles(double point, double spread) {
        return ForecastSpecification.HUB_LEVELS.stream()
                .mapToDouble(level -> point * (1 + spread * (2 * level - 1)))
                .toArray();
    }

    /** Returns forecasts in which each model carries the last report forward, a little higher than the one before. */
    private static ForecastArchive record(List<String> models, List<Integer> lookBack, History history) {
        List<LocalDate> earlier = lookBack.stream()
                .filter(back -> back > 0 && back < history.size())
                .map(back -> history.date(history.size() - 1 - back))
                .distinct()
                .sorted()
                .toList();
        Map<String, Map<LocalDate, Map<String, Forecast>>> forecasts = new LinkedHashMap<>();
        for (String model : models) {
            Map<LocalDate, Map<String, Forecast>> byOrigin = new TreeMap<>();
            for (LocalDate origin :
                    Stream.concat(earlier.stream(), Stream.of(history.origin())).toList()) {
                byOrigin.put(
                        origin,
                        history.regions().stream()
                                .collect(Collectors.toMap(
                                        Region::name,
                                        region -> carried(
                                                region, history.index(origin), 1 + 0.1 * models.indexOf(model)))));
            }
            forecasts.put(model, byOrigin);
        }
        return new ForecastArchive(models, earlier, forecasts);
    }

    private static Forecast carried(Region region, int origin, double factor) {
        double last = region.signal("cases").orElseThrow().value(origin);
        double point = last > 0 ? factor * last : 0;
        return Forecast.of(region.name())
                .points(DoubleStream.generate(() -> point).limit(HORIZON).toArray())
                .quantiles(Collections.nCopies(HORIZON, quantiles(point, 0.5)).toArray(double[][]::new))
                .build();
    }

    private boolean needsRandomRuns() {
        return (kind == Kind.FITTER && instance(Kind.FITTER) instanceof Filter filter && filter.runsAtRandom())
                || (kind == Kind.UNCERTAINTY
                        && instance(Kind.UNCERTAINTY) instanceof Sampler sampler
                        && sampler.need() == Sampler.Need.RANDOM_RUNS);
    }

    /** Returns this plugin, made with the chosen options. */
    <T> T instance(Kind<T> as) {
        return catalog.registry(as)
                .find(description.id())
                .orElseThrow()
                .plugin()
                .create(Options.of(choice.without(List.of("use"))));
    }
}
