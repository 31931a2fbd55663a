package org.epiloom.engine.trial;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Period;
import org.epiloom.api.data.Region;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.Curves;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.WhatIf;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;
import org.epiloom.api.uncertainty.FittedModel;
import org.epiloom.engine.fit.FitSession;
import org.epiloom.engine.fit.FitSpecification;
import org.epiloom.engine.fit.Fits;
import org.epiloom.engine.fit.LocalNames;
import org.epiloom.engine.plugin.Catalog;
import org.epiloom.engine.plugin.TableSource;
import org.epiloom.engine.study.ConfiguredModel;
import org.epiloom.engine.study.ForecastSpecification;
import org.epiloom.engine.study.Wiring;

/** One model wired for one history, with no scenario file. The test kit, tests and benchmarks drive the engine by it. */
public final class Trial {
    private final ConfiguredModel configured;
    private final History history;

    private Trial(ConfiguredModel configured, History history) {
        this.configured = configured;
        this.history = history;
    }

    /**
     * Wires a model as a scenario would, or throws {@link InvalidInputException}.
     *
     * @param entry an entry of {@code models}: an id, or a mapping
     * @param target the signal to forecast; it may be empty text for a history without signals, which is simulated
     */
    public static Trial of(
            Catalog catalog, Node entry, History history, String target, int horizon, WhatIf... whatIfs) {
        Map<String, Series.Kind> signals = new TreeMap<>();
        history.regions()
                .forEach(region -> region.signals().forEach((name, series) -> signals.put(name, series.kind())));
        ForecastSpecification question = new ForecastSpecification(
                history.period(),
                history.regions().stream().map(Region::name).toList(),
                signals,
                target,
                horizon,
                ForecastSpecification.HUB_LEVELS,
                history.regions().stream()
                        .flatMapToDouble(region -> region.population().stream())
                        .max());
        TableSource noFiles = file -> {
            throw new InvalidInputException(file.position(), "a trial reads no files: give the table itself");
        };
        Problems problems = new Problems();
        Optional<ConfiguredModel> configured =
                Wiring.of(catalog, noFiles).model(entry, Node.Mapping.EMPTY, question, List.of(whatIfs), problems);
        problems.throwIfAny();
        return new Trial(configured.orElseThrow(), history);
    }

    /** Returns the history from which a simulation starts: one region called "all", and no signals. */
    public static History simulation(LocalDate start, double population) {
        return History.of(
                Period.DAY, start, start, List.of(new Region("all", OptionalDouble.of(population), Map.of())));
    }

    public ConfiguredModel configured() {
        return configured;
    }

    /** Returns the same wired model with other data. */
    public Trial on(History other) {
        return new Trial(configured, other);
    }

    /** Fits each region, or all together for a joint model, and returns the forecasts with their curves. */
    public List<Forecast> run(long seed) {
        FitSpecification specification = configured.specification();
        return (specification.isJoint()
                        ? Stream.of(history)
                        : history.regions().stream().map(region -> Fits.narrowed(history, List.of(region))))
                .flatMap(part -> Fits.run(specification, part, seed, true).stream())
                .map(new LocalNames(specification.local())::of)
                .toList();
    }

    /** Returns the fit as an uncertainty method would get it. */
    public FittedModel fitted(long seed) {
        return configured
                .specification()
                .estimator()
                .fitted(FitSession.of(configured.specification(), history, seed, true), List.of());
    }

    /** Returns the model's curves, to be evaluated at any parameters without a fit. */
    public Curves curves() {
        return Fits.curves(configured.specification(), history);
    }
}
