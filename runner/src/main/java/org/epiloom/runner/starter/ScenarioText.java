package org.epiloom.runner.starter;

import com.google.common.collect.Lists;
import java.time.LocalDate;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epiloom.api.data.Period;
import org.epiloom.api.option.Node;
import org.epiloom.data.guess.InferredSource;
import org.epiloom.data.input.Inputs;
import org.epiloom.engine.plugin.Catalog;
import org.epiloom.engine.plugin.Defaults;
import org.epiloom.engine.plugin.Installed;
import org.epiloom.engine.plugin.Kind;
import org.epiloom.engine.plugin.PluginRegistry;
import org.epiloom.engine.study.Dataset;

/** Writes a draft as a commented scenario. */
public final class ScenarioText {
    private static final int MOST_REGIONS = 8;
    private static final int NAMES_IN_LINE = 5;
    private static final int FEWEST_STEPS_OF_BACKTEST = 4;

    /** Enough origins for a verdict at any of the horizons here, and for monthly data every season. */
    private static final int MOST_STEPS_OF_BACKTEST = 12;

    private static final int STEPS_OF_TRAINING = 8;
    private static final List<String> TARGETS = List.of("cases", "admissions", "deaths", "active");
    private static final Map<String, String> HINTS = Map.of(
            "layout", "long, wide (a column per date), regions (a column each) or cases (a row each)",
            "region", "the column that names the place",
            "as_of", "the date on which each row became known",
            "combine", "rows for one region and date: sum (parts) or same (copies)",
            "population", "the column of people",
            "signals", "kind: new (counts), cumulative (totals) or current (levels)");

    private final InferredSource draft;
    private final Dataset data;
    private final String target;

    /** The periods from one origin to the next: a week's, or one month. */
    private final int step;

    private final ScenarioLines lines;

    private ScenarioText(InferredSource draft) {
        this.draft = draft;
        lines = new ScenarioLines(draft.keys().without(List.of("data")));
        data = draft.data();
        step = data.period().perWeek();
        target = draft.keys().find("target").map(Node::asText).orElseGet(() -> Stream.concat(
                        TARGETS.stream(), data.signals().keySet().stream())
                .filter(signal -> data.regions().stream()
                        .anyMatch(region -> data.latest(region).signal(signal).isPresent()))
                .findFirst()
                .orElseThrow());
    }

    /**
     * Returns the scenario.
     *
     * @param file how the scenario is to name its data file
     */
    public static String of(InferredSource draft, String file, Catalog catalog) {
        ScenarioText scenario = new ScenarioText(draft);
        scenario.writeSource(file);
        scenario.writePlaces();
        scenario.writeQuestion();
        scenario.writeModels(catalog);
        scenario.lines.remainingKeys();
        return scenario.lines.text();
    }

    private void writeSource(String file) {
        lines.line("# See what is read with: epiloom data THIS-FILE", "");
        lines.line("# Run it with: epiloom run THIS-FILE", "");
        lines.key("title", YamlText.of(Inputs.fileName(file).replaceFirst("(?<=.)\\.\\w+(\\.gz)?$", "")), "");
        lines.line("", "");
        lines.line(
                draft.publisher()
                        .map(name -> "# The file has the layout of " + name + ", with "
                                + String.join(", ", data.signals().keySet()) + ".")
                        .orElse("# These keys are guesses from the file. Check them, above all each signal's kind."),
                "");
        lines.line("data:", "from " + data.firstDate() + " to " + data.lastDate());
        for (Node.Entry entry :
                draft.keys().get("data").asMapping().with("file", file).entries()) {
            String hint = HINTS.getOrDefault(entry.key(), "");
            if (entry.key().equals("signals")) {
                lines.line("  signals:", hint);
                entry.value()
                        .asMapping()
                        .entries()
                        .forEach(signal -> lines.line(
                                "    " + YamlText.of(signal.key()) + ": " + YamlText.of(signal.value()), ""));
            } else {
                lines.line("  " + entry.key() + ": " + YamlText.of(entry.value()), hint);
            }
        }
        writeUnused();
        lines.key("period", data.period().name().toLowerCase(Locale.ROOT), "day, week or month");
    }

    private void writeUnused() {
        if (draft.unused().isEmpty()) {
            return;
        }
        lines.line("  # These columns of numbers are not read:", "");
        Lists.partition(draft.unused(), NAMES_IN_LINE)
                .forEach(names -> lines.line(
                        names.stream().map(YamlText::of).collect(Collectors.joining(", ", "  #   ", "")), ""));
    }

    private void writePlaces() {
        String allButTotals =
                draft.totals().stream().map(YamlText::of).collect(Collectors.joining(", ", "{except: [", "]}"));
        if (data.regions().size() > MOST_REGIONS) {
            Map<String, Double> sizes =
                    data.regions().stream().collect(Collectors.toMap(region -> region, this::recentSize));
            String largest = data.regions().stream()
                    .sorted(Comparator.comparing(sizes::get).reversed())
                    .limit(MOST_REGIONS)
                    .map(YamlText::of)
                    .collect(Collectors.joining(", ", "[", "]"));
            lines.key(
                    "regions",
                    largest,
                    "the largest of " + data.regions().size()
                            + (draft.totals().isEmpty()
                                    ? "; delete this line for all"
                                    : "; for all, write " + allButTotals));
        } else if (!draft.totals().isEmpty()) {
            lines.key("regions", allButTotals, "a total would be scored beside its own parts");
        }
        if (!hasPopulation()) {
            lines.line(
                    data.regions().size() == 1
                            ? "# population: 1000000"
                            : "# population: {file: people.csv, region: name, column: people}",
                    "compartment models need it");
        }
    }

    private boolean hasPopulation() {
        return data.regions().stream()
                .anyMatch(region -> data.latest(region).population().isPresent());
    }

    private double recentSize(String region) {
        return data.latest(region).signal(target).stream()
                .flatMapToDouble(
                        series -> IntStream.range(Math.max(0, series.size() - STEPS_OF_TRAINING * step), series.size())
                                .mapToDouble(series::overSpan))
                .filter(value -> value > 0)
                .sum();
    }

    private void writeQuestion() {
        lines.line("", "");
        lines.key("target", YamlText.of(target), "the signal on which models are compared");
        Period period = data.period();
        String horizon =
                switch (period) {
                    case DAY -> "14";
                    case WEEK -> "4";
                    case MONTH -> "3";
                };
        lines.key("horizon", horizon, period.name().toLowerCase(Locale.ROOT) + "s ahead");
        firstOrigin().ifPresent(from -> {
            lines.line(
                    "# Models forecast from each of these dates with what was known by then, and are scored on what followed.",
                    "");
            lines.key("backtest", "{from: " + from + ", to: latest, every: " + step + "}", "");
        });
    }

    /** A backtest takes at most half of the data, and begins no earlier than its revisions. */
    private Optional<LocalDate> firstOrigin() {
        for (int steps = MOST_STEPS_OF_BACKTEST; steps >= FEWEST_STEPS_OF_BACKTEST; steps--) {
            LocalDate from = data.period().plus(data.lastDate(), -steps * step);
            if (!data.period().plus(from, -steps * step).isBefore(data.firstDate())
                    && data.firstRevision().filter(from::isBefore).isEmpty()) {
                return Optional.of(from);
            }
        }
        return Optional.empty();
    }

    private void writeModels(Catalog catalog) {
        if (draft.keys().find("models").isPresent()) {
            return;
        }
        lines.line("", "");
        lines.line("models:", "epiloom describe ID says more about one");
        PluginRegistry<?> models = catalog.registry(Kind.MODEL);
        Stream.of(Defaults.firstModel(), Defaults.baseline())
                .flatMap(id -> models.find(id).stream())
                .forEach(model -> lines.line(
                        "  - " + model.description().id(), model.description().summary()));
        models.plugins().values().stream()
                .map(Installed::description)
                .filter(model -> model.emits().contains(target)
                        && data.signals().keySet().containsAll(model.needs()))
                .forEach(model -> lines.line(
                        "  # - {use: " + model.id() + ", train: {last: " + STEPS_OF_TRAINING * step + "}}",
                        model.summary()));
    }
}
