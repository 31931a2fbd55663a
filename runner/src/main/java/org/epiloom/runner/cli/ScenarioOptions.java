package org.epiloom.runner.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.epiloom.runner.input.Inputs;
import org.epiloom.runner.scenario.Scenario;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code run} and {@code check} share: the scenario, and where its parts come from. */
final class ScenarioOptions {
    @Parameters(paramLabel = "SCENARIO", description = "The scenario's YAML file.")
    private Path file = Path.of("");

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Override a key, as in horizon=7 or models.gpcp.fitter=cma-es. Repeatable.")
    private List<String> overrides = new ArrayList<>();

    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            description = "Take files that the scenario gives as URLs from here, by name.")
    private @Nullable Path dataDir;

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    /** Reads the scenario, and prints what is doubtful in it and in its data. */
    Scenario read(PrintWriter err) {
        Scenario scenario =
                Scenario.read(file, overrides, plugins.catalog(err), new Inputs(Optional.ofNullable(dataDir), err));
        Warnings.print(scenario.warnings(), scenario.dataWarnings().get(), err);
        return scenario;
    }
}
