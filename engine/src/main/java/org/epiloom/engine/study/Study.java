package org.epiloom.engine.study;

import java.time.LocalDate;
import java.util.List;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Region;

/**
 * A scenario that is ready to run.
 *
 * @param origins the origins whose forecasts are results, ascending; a simulation has its start
 * @param models the models in the scenario's order, with the baseline last if it was added
 * @param baseline the baseline's name; empty text in a simulation
 */
public record Study(
        String title,
        Dataset data,
        ForecastSpecification question,
        List<LocalDate> origins,
        List<ConfiguredModel> models,
        String baseline,
        List<MetricColumn> metrics,
        long seed) {
    public LocalDate lastOrigin() {
        return origins.get(origins.size() - 1);
    }

    public ConfiguredModel model(String name) {
        return models.stream()
                .filter(model -> model.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** Returns the date at which a model's curves start: the scenario's start, or else its first training period. */
    public LocalDate windowStart(ConfiguredModel model, LocalDate origin) {
        return model.specification()
                .start()
                .map(start -> data.period().plus(origin, data.period().between(origin, start)))
                .orElseGet(() -> trainingStart(model, origin));
    }

    private LocalDate trainingStart(ConfiguredModel model, LocalDate origin) {
        return data.period().plus(origin, 1 - model.training().size(data, origin));
    }

    /** Returns what a model may see of some regions at an origin. */
    public History history(ConfiguredModel model, List<String> regions, LocalDate origin) {
        History history = History.of(data.period(), data.firstDate(), origin, knownOn(regions, origin));
        History windowed = history.withWindowStart(history.index(trainingStart(model, origin)));
        return data.firstRevision()
                .map(first -> windowed.withRevisions(date -> date.isBefore(first) ? List.of() : knownOn(regions, date)))
                .orElse(windowed);
    }

    private List<Region> knownOn(List<String> regions, LocalDate date) {
        return regions.stream().map(region -> data.knownOn(region, date)).toList();
    }
}
