package org.epiloom.engine.fit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Region;
import org.epiloom.api.model.CurveModel;
import org.epiloom.api.model.Curves;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.SkipException;
import org.epiloom.api.solve.SolveException;
import org.epiloom.engine.plugin.PluginFaults;

/** Fits a model to a history. Whatever goes wrong is recorded in the forecasts, and costs no other fit. */
public final class Fits {
    private Fits() {}

    /** Returns a forecast for each region of the history, in its order. */
    public static List<Forecast> run(FitSpecification specification, History history, long seed, boolean wantsCurves) {
        Map<String, Forecast> results = new HashMap<>();
        history.regions().forEach(region -> obstacle(specification, region)
                .ifPresent(reason -> results.put(region.name(), Forecast.skipped(region.name(), reason))));
        History usable = usablePart(specification, history);
        if (!usable.regions().isEmpty()) {

            for (Forecast forecast : orFailure(
                    usable, () -> specification.estimator().forecast(specification, usable, seed, wantsCurves))) {
                Forecast kept = wantsCurves
                        ? forecast
                        : forecast.toBuilder().withoutCurves().build();
                results.put(forecast.region(), ForecastValidation.vetted(kept, specification.setting()));
            }
        }
        return history.regions().stream()
                .map(region -> Objects.requireNonNull(results.get(region.name())))
                .toList();
    }

    /** Prepares a curve model's curves without fitting them. */
    public static Curves curves(FitSpecification specification, History history) {
        return ((CurveModel) specification.model()).curves(FitSession.of(specification, history, 0, false));
    }

    /** Returns the history less the regions that lack something that the model needs. */
    public static History usablePart(FitSpecification specification, History history) {
        List<Region> usable = history.regions().stream()
                .filter(region -> obstacle(specification, region).isEmpty())
                .toList();
        return usable.size() == history.regions().size() ? history : narrowed(history, usable);
    }

    /** Returns the history of some of its regions, in its earlier revisions too. */
    public static History narrowed(History history, List<Region> regions) {
        Set<String> names = regions.stream().map(Region::name).collect(Collectors.toSet());
        return history.withRegions(regions).withRevisions(date -> history.knownAt(history.index(date)).stream()
                .filter(region -> names.contains(region.name()))
                .toList());
    }

    /** Calls a plugin, and turns anything that it throws into a record for each region. */
    public static List<Forecast> orFailure(History history, Supplier<List<Forecast>> plugin) {
        try {
            return orBreakdown(history, plugin);
        } catch (RuntimeException | LinkageError | AssertionError | StackOverflowError fault) {
            return history.regions().stream()
                    .map(region -> ForecastValidation.failed(region.name(), PluginFaults.explain(fault)))
                    .toList();
        }
    }

    /** Like {@link #orFailure}, but only for the ways in which a sound model can give up. */
    static List<Forecast> orBreakdown(History history, Supplier<List<Forecast>> plugin) {
        try {
            return plugin.get();
        } catch (SkipException skip) {
            return history.regions().stream()
                    .map(region -> Forecast.skipped(region.name(), String.valueOf(skip.getMessage())))
                    .toList();
        } catch (SolveException broken) {
            return history.regions().stream()
                    .map(region -> ForecastValidation.failed(region.name(), String.valueOf(broken.getMessage())))
                    .toList();
        }
    }

    private static Optional<String> obstacle(FitSpecification specification, Region region) {
        if (specification.model().needsPopulation() && region.population().isEmpty()) {
            return Optional.of("needs a population, and this region has none");
        }
        return specification.needs().stream()
                .filter(signal -> region.signal(signal).isEmpty())
                .findFirst()
                .map(signal -> "needs " + signal + ", and this region has none up to the origin");
    }
}
