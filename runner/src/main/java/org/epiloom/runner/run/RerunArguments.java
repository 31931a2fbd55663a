package org.epiloom.runner.run;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.epiloom.runner.scenario.Scenario;

/**
 * The arguments after {@code epiloom run} that give a run's results again. A report is sent on, so paths are relative:
 * to the working folder if the scenario is under it, and otherwise to the scenario's own.
 */
final class RerunArguments {
    private RerunArguments() {}

    static List<String> of(Scenario scenario) {
        Path file = scenario.file().toAbsolutePath().normalize();
        Path working = Path.of("").toAbsolutePath();
        Path base = file.startsWith(working) ? working : Objects.requireNonNull(file.getParent());
        List<String> arguments = new ArrayList<>(List.of(relative(base, file)));
        Stream.concat(
                        scenario.catalog().outsideJars().stream(),
                        scenario.catalog().foreign().stream().flatMap(script -> script.source().location().stream()))
                .forEach(plugin -> arguments.addAll(List.of("--plugins", relative(base, plugin))));
        scenario.inputs()
                .dataDir()
                .ifPresent(folder -> arguments.addAll(List.of("--data-dir", relative(base, folder))));
        scenario.overrides().forEach(override -> arguments.addAll(List.of("--set", override)));
        return arguments;
    }

    private static String relative(Path base, Path path) {
        Path whole = path.toAbsolutePath().normalize();
        // On Windows, no relative path leads to another drive.
        String text = (Objects.equals(whole.getRoot(), base.getRoot()) ? base.relativize(whole) : whole).toString();
        return text.isEmpty() ? "." : text.startsWith("-") || text.startsWith("@") ? "./" + text : text;
    }
}
