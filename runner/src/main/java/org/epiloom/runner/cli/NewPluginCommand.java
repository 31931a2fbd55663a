package org.epiloom.runner.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.epiloom.api.option.Position;
import org.epiloom.engine.plugin.Catalog;
import org.epiloom.report.wording.Shell;
import org.epiloom.runner.authoring.PluginProject;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code epiloom new plugin}. */
@Command(
        name = "plugin",
        description = "Write a small Maven project with a working model or metric and its test.",
        footer = {"  epiloom new plugin my-model", "  epiloom new plugin my-metric --kind metric"})
final class NewPluginCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command = CommandSpec.create();

    @Parameters(paramLabel = "NAME", description = "The new folder, whose name is also the plugin's id.")
    private Path folder = Path.of("");

    @Option(names = "--kind", paramLabel = "KIND", description = "What it offers: model (the default) or metric.")
    private String kind = "model";

    @Override
    public Integer call() throws IOException {
        PluginProject.write(folder, PluginProject.kind(kind, Position.of("--kind")), Catalog.builtIn());
        command.commandLine()
                .getOut()
                .printf(
                        "Wrote %s. Build and test it, and then run its scenario:%n%n  mvn -q -f %s package%n  %s run %s --plugins %s%n",
                        folder,
                        word(folder.resolve("pom.xml")),
                        launcher(),
                        word(folder.resolve("scenario.yaml")),
                        word(folder.resolve("target")));
        return 0;
    }

    private static String launcher() {
        String home = System.getProperty("epiloom.home");
        return home == null ? "epiloom" : word(Path.of(home, "epiloom").normalize());
    }

    private static String word(Path path) {
        return Shell.quoted(path.toString());
    }
}
