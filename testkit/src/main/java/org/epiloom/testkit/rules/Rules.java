package org.epiloom.testkit.rules;

import static org.epiloom.testkit.rules.Rule.require;

import com.google.common.util.concurrent.Uninterruptibles;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.PluginProvider;
import org.epiloom.api.data.History;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.model.Combiner;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.option.Node;
import org.epiloom.engine.codec.Encoder;
import org.epiloom.engine.fit.FitSpecification;
import org.epiloom.engine.fit.ForecastValidation;
import org.epiloom.engine.plugin.Catalog;
import org.epiloom.engine.plugin.Kind;
import org.epiloom.engine.study.ForecastSpecification;

/** The rules that every plugin must keep. */
public final class Rules {
    private static final int ROUNDS = 2;

    /** As long as a scenario usually gives one fit. */
    private static final Duration LIMIT = Duration.ofMinutes(10);

    private Rules() {}

    /** Returns the rules for each of a provider's plugins, which are tried with the options given for their ids. */
    public static List<Rule> of(PluginProvider provider, Function<String, Node.Mapping> options) {
        Catalog catalog = Catalog.builtIn().withOwn(provider).with(List.of(new Probe()));
        List<Rule> rules = new ArrayList<>();
        for (Kind<?> kind : Kind.ALL) {
            for (Plugin<?> plugin : kind.offeredBy(provider)) {
                Description description = plugin.description();
                String name = kind.key() + " " + description.id() + " ";
                Supplier<Subject> subject =
                        () -> Subject.of(catalog, kind, description, options.apply(description.id()));
                TimedRules timed = new TimedRules(name, LIMIT);
                rules.add(timed.rule("is documented", () -> documented(description)));
                rules.add(timed.rule("emits what it declares", () -> emits(subject.get())));
                rules.add(timed.rule("repeats under a seed", () -> repeats(subject.get(), subject.get())));
                rules.add(timed.rule("is safe on two threads", () -> shares(subject.get())));
                rules.add(timed.rule("copes with gaps", () -> copes(subject.get(), Samples::withGaps)));
                rules.add(timed.rule("copes with all-zero data", () -> copes(subject.get(), Samples::allZero)));
                rules.add(timed.rule("recovers the truth", () -> Recovery.check(subject.get())));
            }
        }
        return rules;
    }

    private static void documented(Description description) {
        require(!description.summary().isBlank(), "it has no summary");
        description
                .options()
                .forEach(option -> require(!option.help().isBlank(), "its option '" + option.name() + "' has no help"));
        description
                .parameters()
                .forEach(parameter -> require(
                        !parameter.meaning().isBlank(),
                        "its parameter '" + parameter.name() + "' has no meaning(...)"));
    }

    private static void emits(Subject subject) {
        History history = subject.samples.ordinary(0);
        List<Forecast> forecasts = new ArrayList<>(subject.run(history, 1));
        FitSpecification specification = subject.trial().configured().specification();
        if (!(specification.model() instanceof Combiner)) {
            subject.description.emits().stream()
                    .skip(1)
                    .forEach(signal ->
                            forecasts.addAll(subject.wire(history, signal).run(1)));
        }
        for (Parameter declared :
                subject.kind == Kind.MODEL ? subject.description.parameters() : List.<Parameter>of()) {
            require(
                    specification.parameters().stream()
                            .noneMatch(used -> used.name().equals(declared.name()) && used.value() != declared.value()),
                    "its description and its model give '" + declared.name() + "' different values");
        }
        sound(subject, forecasts);
        require(
                subject.kind == Kind.UNCERTAINTY || forecasts.stream().anyMatch(Forecast::isMade),
                "it skipped ordinary data: " + notes(forecasts));
        require(
                !specification.model().givesQuantiles()
                        || forecasts.stream()
                                .filter(Forecast::isMade)
                                .allMatch(forecast -> forecast.quantiles(1).length > 0),
                "it says that it gives quantiles, and gave none");
    }

    private static void copes(Subject subject, Function<Samples, History> data) {
        sound(subject, subject.run(data.apply(subject.samples), 1));
    }

    /** Skipping with a reason is sound. Failing, and numbers that are none, are not. */
    private static void sound(Subject subject, List<Forecast> forecasts) {
        for (Forecast forecast : forecasts) {
            require(forecast.status() != Forecast.Status.FAILED, notes(List.of(forecast)));
            for (int horizon = 1; horizon <= Math.max(forecast.horizon(), forecast.quantileHorizon()); horizon++) {
                double[] quantiles = forecast.quantiles(horizon);
                require(
                        !Double.isInfinite(forecast.point(horizon)),
                        "it gave an infinite value"
                                + (subject.kind == Kind.METRIC ? ". Return NaN to leave a forecast out" : ""));
                require(
                        quantiles.length == 0
                                || ForecastValidation.areSound(
                                        quantiles,
                                        subject.trial()
                                                .configured()
                                                .specification()
                                                .setting()),
                        "it did not give a finite quantile for each level");
                coherent(forecast, horizon);
            }
        }
    }

    private static void coherent(Forecast forecast, int horizon) {
        double[] quantiles = forecast.quantiles(horizon);
        if (quantiles.length == 0) {
            return;
        }
        // The engine has already sorted a model's quantiles, and left a note.
        require(
                IntStream.range(1, quantiles.length).allMatch(i -> quantiles[i - 1] <= quantiles[i])
                        && forecast.notes().stream().noneMatch(note -> note.contains("quantiles crossed")),
                "its quantiles cross. Each must be at least that of the level before");
        require(quantiles[0] >= 0, "it gave a quantile of " + quantiles[0] + " for a count, which cannot be negative");
        double median = quantiles[ForecastSpecification.HUB_LEVELS.indexOf(0.5)];
        double point = forecast.point(horizon);
        require(
                Double.isNaN(point) || Math.abs(point - median) <= 1e-6 * Math.max(1, median),
                "its point forecast is " + point + " and its median " + median
                        + ". The results call the point a median, so they must be equal");
    }

    private static void repeats(Subject subject, Subject another) {
        History history = subject.samples.ordinary(0);
        byte[] first = bytes(subject, history);
        subject.run(subject.samples.ordinary(1), 2);
        require(
                Arrays.equals(first, bytes(subject, history)) && Arrays.equals(first, bytes(another, history)),
                "the same data and seed gave other results. Keep no state between fits, and use only the random generator that you are handed");
    }

    private static void shares(Subject subject) {
        List<History> histories = List.of(subject.samples.ordinary(0), subject.samples.ordinary(1));
        List<byte[]> alone =
                histories.stream().map(history -> bytes(subject, history)).toList();
        CountDownLatch ready = new CountDownLatch(histories.size());
        List<CompletableFuture<Boolean>> together = IntStream.range(0, histories.size())
                .mapToObj(i -> CompletableFuture.supplyAsync(
                        () -> {
                            ready.countDown();
                            Uninterruptibles.awaitUninterruptibly(ready);
                            return IntStream.range(0, ROUNDS)
                                    .allMatch(round -> Arrays.equals(alone.get(i), bytes(subject, histories.get(i))));
                        },
                        task -> new Thread(task, "epiloom-contract").start()))
                .toList();
        require(
                together.stream().map(CompletableFuture::join).toList().stream().allMatch(same -> same),
                "two threads at once gave other results than one. Keep the state of a fit in local variables");
    }

    private static byte[] bytes(Subject subject, History history) {
        return new Encoder().forecasts(subject.run(history, 1)).bytes();
    }

    private static String notes(List<Forecast> forecasts) {
        return forecasts.stream()
                .flatMap(forecast -> forecast.notes().stream())
                .distinct()
                .collect(Collectors.joining("; "));
    }
}
