package org.epiloom.engine.study;

import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.PluginProvider;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Period;
import org.epiloom.api.data.Region;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.Forecaster;
import org.epiloom.api.model.Model;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;
import org.epiloom.engine.plugin.Catalog;
import org.epiloom.engine.plugin.Kind;
import org.epiloom.engine.plugin.PluginRegistry;
import org.epiloom.numerics.standin.MinimalBuiltIns;

/** Makes small studies without the scenario reader or the plugin modules: daily cases, forecast one day ahead. */
public final class Studies {
    public static final LocalDate FIRST = LocalDate.of(2021, 1, 1);

    private Studies() {}

    /** Offers models that each give one number, worked out from the history. */
    public static PluginProvider offering(Map<String, ToDoubleFunction<History>> points) {
        return new PluginProvider() {
            @Override
            public List<Plugin<Model>> models() {
                return points.entrySet().stream()
                        .map(model -> plugin(model.getKey(), model.getValue()))
                        .toList();
            }
        };
    }

    public static Plugin<Model> plugin(String id, ToDoubleFunction<History> point) {
        Forecaster model =
                context -> List.of(Forecast.of(context.history().region().name())
                        .points(point.applyAsDouble(context.history()))
                        .build());
        return Plugin.of(Description.of(id, "A model under test."), options -> model);
    }

    public static double lastReport(History history) {
        return history.region().signal("cases").orElseThrow().value(history.size() - 1);
    }

    /** Returns a study of the provider's models by the metric mae. The first is the baseline, and origins are in days. */
    public static Study of(PluginProvider provider, Map<String, double[]> cases, int... origins) {
        Dataset data = new Cases(new TreeMap<>(cases));
        ForecastSpecification question = new ForecastSpecification(
                Period.DAY, data.regions(), data.signals(), "cases", 1, List.of(0.5), OptionalDouble.empty());
        Wiring wiring = Wiring.of(Catalog.builtIn().with(List.of(new MinimalBuiltIns(), provider)), file -> {
            throw new UnsupportedOperationException();
        });
        Problems problems = new Problems();
        List<ConfiguredModel> models = Kind.MODEL.offeredBy(provider).stream()
                .map(plugin -> plugin.description().id())
                .sorted()
                .flatMap(id ->
                        wiring.model(new Node.Text(id), Node.Mapping.EMPTY, question, List.of(), problems).stream())
                .toList();
        problems.throwIfAny();
        return new Study(
                "A test",
                data,
                question,
                IntStream.of(origins).mapToObj(FIRST::plusDays).toList(),
                models,
                models.get(0).name(),
                List.of(wiring.metric(new Node.Text(PluginRegistry.builtIn("mae")))),
                1);
    }

    private record Cases(Map<String, double[]> counts) implements Dataset {
        @Override
        public Period period() {
            return Period.DAY;
        }

        @Override
        public LocalDate firstDate() {
            return FIRST;
        }

        @Override
        public LocalDate lastDate() {
            return FIRST.plusDays(counts.values().iterator().next().length - 1L);
        }

        @Override
        public List<String> regions() {
            return List.copyOf(counts.keySet());
        }

        @Override
        public OptionalDouble population(String region) {
            return OptionalDouble.empty();
        }

        @Override
        public Map<String, Series.Kind> signals() {
            return Map.of("cases", Series.Kind.NEW);
        }

        @Override
        public Set<String> knownAhead() {
            return Set.of();
        }

        @Override
        public Optional<LocalDate> firstRevision() {
            return Optional.empty();
        }

        @Override
        public Region knownOn(String region, LocalDate origin) {
            return new Region(region, OptionalDouble.empty(), Map.of("cases", Series.ofCounts(upTo(region, origin))));
        }

        @Override
        public Region latest(String region) {
            return knownOn(region, lastDate());
        }

        @Override
        public byte[] fingerprint(String region, LocalDate origin) {
            return Arrays.toString(upTo(region, origin)).getBytes(StandardCharsets.UTF_8);
        }

        private double[] upTo(String region, LocalDate origin) {
            return Arrays.copyOf(counts.get(region), Period.DAY.between(FIRST, origin) + 1);
        }
    }
}
