package org.epiloom.runner.scenario;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;
import org.epiloom.data.dataset.DataReader;
import org.epiloom.data.input.Inputs;
import org.epiloom.data.table.PluginTables;
import org.epiloom.engine.fit.FitSpecification;
import org.epiloom.engine.plugin.Catalog;
import org.epiloom.engine.plugin.Defaults;
import org.epiloom.engine.study.ConfiguredModel;
import org.epiloom.engine.study.DataSuitability;
import org.epiloom.engine.study.Dataset;
import org.epiloom.engine.study.ForecastSpecification;
import org.epiloom.engine.study.MetricColumn;
import org.epiloom.engine.study.Study;
import org.epiloom.engine.study.Wiring;
import org.epiloom.report.results.ResultFiles;

/** Reads a scenario's top level. It goes on after an error wherever it can, so that a user hears of all at once. */
public final class StudyReader {
    /** Every key of a scenario's top level. */
    public static final List<String> KEYS = Stream.of(
                    List.of("format", "title"),
                    DataReader.KEYS,
                    List.of(
                            "target",
                            "horizon",
                            "backtest",
                            "quantiles",
                            "samples",
                            "draws",
                            "models",
                            "baseline",
                            "metrics",
                            "what_if",
                            "seed",
                            "time_limit"),
                    Wiring.DEFAULT_KEYS)
            .flatMap(List::stream)
            .toList();

    private final Node.Mapping scenario;
    private final Catalog catalog;
    private final Inputs inputs;
    private final Problems problems;

    public StudyReader(Node.Mapping scenario, Catalog catalog, Inputs inputs, Problems problems) {
        this.scenario = scenario;
        this.catalog = catalog;
        this.inputs = inputs;
        this.problems = problems;
    }

    /** Returns the study unless errors were recorded. The file's name is the default title. */
    public Optional<Study> read(Path file) {
        if (problems.attempt(this::format).isEmpty()) {
            return Optional.empty();
        }
        scenario.allowOnly(KEYS, problems);
        Optional<Dataset> data = DataReader.read(scenario, inputs, problems);
        ForecastSpecification question = new QuestionReader(scenario, data, problems).read();
        catalog.warnOfHiddenBuiltIns(problems);
        WatchedWiring wiring =
                new WatchedWiring(scenario, question, catalog, table -> PluginTables.read(table, inputs), problems);
        wiring.checkDefaults();
        Roster roster = new Roster(scenario, question, wiring, inputs, problems);
        WhatIfReader whatIfs = new WhatIfReader(scenario, problems);
        List<ConfiguredModel> models = roster.read(whatIfs);
        List<LocalDate> origins = data.flatMap(
                        dataset -> problems.attempt(() -> new Origins(scenario, dataset, problems).read(models)))
                .orElse(List.of());
        List<MetricColumn> metrics = metrics(wiring);
        String title = value("title", Node::asText)
                .orElse(String.valueOf(file.getFileName()).replaceFirst("\\.[^.]*$", ""));
        long seed = value("seed", StudyReader::seed).orElse(1L);
        Optional<Study> study = data.filter(dataset -> problems.errors().isEmpty())
                .map(dataset -> new Study(title, dataset, question, origins, models, roster.baseline(), metrics, seed));
        study.ifPresent(sound -> new DataSuitability(sound, problems).check(scenario.find("start")));
        study.ifPresent(whatIfs::checkDays);
        study.ifPresent(this::checkDraws);
        return study;
    }

    private void checkDraws(Study study) {
        boolean hasPriors = study.models().stream()
                .flatMap(model -> model.specification().parameters().stream())
                .anyMatch(FitSpecification::hasPrior);
        scenario.find("draws")
                .filter(given -> !study.question().isSimulation() || !hasPriors)
                .ifPresent(
                        given -> problems.warning(
                                given.position(),
                                "'draws' has no effect: "
                                        + (study.question().isSimulation()
                                                ? "no parameter has a prior. Give one a range, as in {bounds: [0.2, 0.6], prior: uniform}"
                                                : "it is for a simulation. A sampler takes its own, as in {use: nuts, draws: 2000}")));
    }

    private int format() {
        int format = scenario.find("format")
                .map(node -> node.asInteger(1, Integer.MAX_VALUE))
                .orElse(Scenario.FORMAT);
        if (format > Scenario.FORMAT) {
            throw new InvalidInputException(
                    scenario.get("format").position(),
                    "this scenario has format " + format + ", and needs a newer Epiloom: this one reads format "
                            + Scenario.FORMAT);
        }
        return format;
    }

    private static long seed(Node given) {
        if (!given.asText().matches("-?\\d{1,18}")) {
            throw new InvalidInputException(
                    given.position(), "expected a whole number of up to 18 digits, but found '" + given.asText() + "'");
        }
        return Long.parseLong(given.asText());
    }

    private List<MetricColumn> metrics(WatchedWiring wiring) {
        List<Node> entries = scenario.find("metrics").map(Node::asList).orElseGet(() -> Defaults.metrics().stream()
                .<Node>map(Node.Text::new)
                .toList());
        if (entries.isEmpty()) {
            problems.error(
                    scenario.get("metrics").position(),
                    "list at least one metric, or leave the key out for the usual ones");
        }
        Map<String, MetricColumn> columns = new LinkedHashMap<>();
        for (Node entry : entries) {
            problems.attempt(() -> wiring.metric(entry))
                    .filter(column -> columns.putIfAbsent(column.name(), column) != null)
                    .ifPresent(column ->
                            problems.error(entry.position(), "the metric '" + column.name() + "' is listed twice"));
        }
        List<MetricColumn> metrics = List.copyOf(columns.values());
        ResultFiles.renamedColumns(metrics)
                .forEach((column, renamed) -> problems.warning(
                        scenario.find("metrics").orElse(scenario).position(),
                        "in files of scores, the column '" + column
                                + "' holds your metric, and the usual one is called '" + renamed + "'"));
        return metrics;
    }

    private <T> Optional<T> value(String key, Function<Node, T> reader) {
        return Keys.read(scenario, key, reader, problems);
    }
}
