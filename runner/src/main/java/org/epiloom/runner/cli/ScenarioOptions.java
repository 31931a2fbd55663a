package org.epiloom.runner.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.epiloom.runner.scenario.Scenario;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** What {@code run} and {@code check} share: the scenario, and where its parts come from. */
final class ScenarioOptions {
    @Parameters(paramLabel = "SCENARIO", description = "The scenario's YAML file.")
    private Path file = Path.of("");

    @Mixin
    private DataOptions data = new DataOptions();

    @Mixin
    private PluginOptions plugins = new PluginOptions();

    /** Reads the scenario, and prints what is doubtful in it and in its data. */
    Scenario read(PrintWriter err) {
        Scenario scenario = Scenario.read(file, data.overrides(), plugins.catalog(err), data.inputs(err));
        Warnings.print(scenario.warnings(), scenario.dataWarnings().get(), err);
        return scenario;
    }
}
