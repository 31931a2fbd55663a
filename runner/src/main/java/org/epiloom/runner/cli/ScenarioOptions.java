package org.epiloom.runner.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Position;
import org.epiloom.report.wording.Shell;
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
        refuseNearMiss();
        Scenario scenario = Scenario.read(file, data.overrides(), plugins.catalog(err), data.inputs(err));
        Warnings.print(scenario.warnings(), scenario.dataWarnings().get(), err);
        return scenario;
    }

    /** The manual's commands name the bundled scenarios from Epiloom's own folder, and may be typed in any other. */
    private void refuseNearMiss() {
        if (Files.exists(file)) {
            return;
        }
        Optional<Path> meant = Stream.concat(
                        Stream.of(Path.of(file + ".yaml")),
                        Stream.ofNullable(System.getProperty("epiloom.home"))
                                .map(home -> Path.of(home).resolve(file)))
                .filter(Files::isRegularFile)
                .findFirst();
        if (meant.isPresent()) {
            throw new InvalidInputException(
                    Position.of(file.toString()),
                    "there is no such file; did you mean "
                            + Shell.quoted(meant.get().toString()) + "?");
        }
    }
}
