package org.epiloom.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Region;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.model.Curves;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.option.Node;
import org.epiloom.engine.plugin.Catalog;
import org.epiloom.engine.trial.Trial;
import org.epiloom.fixtures.CsvRow;
import org.epiloom.fixtures.Entries;
import org.epiloom.fixtures.Italy;

/** The peers' two jobs, done through the engine and the plugins as a scenario does them. */
final class GpcpProblem {
    static final String BUILT_IN = "use: gpcp";

    private static final int DAYS = 60;
    private static final int HORIZON = 1;

    private final Trial italy;
    private final Region lombardia;
    private final Curves curves;
    private final List<String> signals;
    private final double[] start;
    private final double[][][] solution;

    /** Takes a model, and such choices as {@code integrator} to put in place of the defaults, all as YAML. */
    GpcpProblem(String model, Map<String, String> choices) {
        Node.Mapping entry = Entries.parse(model).asMapping().with("loss", Entries.parse(Italy.LOSS));
        for (Map.Entry<String, String> choice : choices.entrySet()) {
            entry = entry.with(choice.getKey(), Entries.parse(choice.getValue()));
        }
        History history = Italy.history();
        italy = Trial.of(Catalog.builtIn(), entry, history, "active", HORIZON);
        lombardia = history.regions().stream()
                .filter(region -> region.name().equals("Lombardia"))
                .findFirst()
                .orElseThrow();
        curves = italy.on(history.withRegions(List.of(lombardia))).curves();
        signals = italy.configured().specification().emits();
        start = italy.configured().specification().parameters().stream()
                .mapToDouble(Parameter::value)
                .toArray();
        solution = new double[1][signals.size()][DAYS];
    }

    /** Returns the same model as the built-in, written with {@code use: compartments}. */
    static String inYaml() throws IOException {
        try (InputStream text = Objects.requireNonNull(GpcpProblem.class.getResourceAsStream("gpcp.yaml"))) {
            return new String(text.readAllBytes(), StandardCharsets.UTF_8);
        }
    }

    /** Returns the settings of the integrator or the fitter, defaults included. */
    String settings(String kind) {
        return italy.configured().settings().get(kind).asMapping().entries().stream()
                .map(option -> option.key() + "=" + option.value().asText())
                .collect(Collectors.joining(" "));
    }

    /** Solves Lombardia's 60 days from the starting parameters. */
    double[][] solve() {
        curves.evaluate(start, DAYS, solution);
        return solution[0];
    }

    /** Returns the largest relative error of Q, R and D on the last day. */
    double solveError() {
        solve();
        CsvRow exact = CsvRow.allOf("reference/gpcp-trajectory.csv").get(DAYS - 1);
        return DoubleStream.of(
                        solution[0][signals.indexOf("active")][DAYS - 1] / exact.number("Q"),
                        lastTotal("recoveries") / exact.number("R"),
                        lastTotal("deaths") / exact.number("D"))
                .map(ratio -> Math.abs(ratio - 1))
                .max()
                .orElseThrow();
    }

    /** Fits the 21 regions, one after another. */
    List<Forecast> fit() {
        return italy.run(1);
    }

    private double lastTotal(String signal) {
        return lombardia.signal(signal).orElseThrow().total(0)
                + Arrays.stream(solution[0][signals.indexOf(signal)], 1, DAYS).sum();
    }
}
