package org.epiloom.runner.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.engine.plugin.Catalog;
import org.epiloom.engine.plugin.Kind;
import org.epiloom.report.wording.Shell;
import org.epiloom.runner.authoring.PluginProject;
import org.epiloom.scripts.Language;
import org.epiloom.scripts.ScriptProject;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code epiloom new plugin}. */
@Command(
        name = "plugin",
        description = "Write a working model in Python or R, or a Maven project with a model or metric and its test.",
        footer = {
            "  epiloom new plugin my-model --language r",
            "  epiloom new plugin my-model",
            "  epiloom new plugin my-metric --kind metric"
        })
final class NewPluginCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command = CommandSpec.create();

    @Parameters(paramLabel = "NAME", description = "The new folder, whose name is also the plugin's id.")
    private Path folder = Path.of("");

    @Option(names = "--kind", paramLabel = "KIND", description = "What it offers: model (the default) or metric.")
    private String kind = "model";

    @Option(names = "--language", paramLabel = "LANGUAGE", description = "java (the default), python or r.")
    private String language = "java";

    @Override
    public Integer call() throws IOException {
        Kind<?> offered = PluginProject.kind(kind, Position.of("--kind"));
        String chosen = new Node.Text(language.toLowerCase(Locale.ROOT), Position.of("--language"))
                .asChoice("language", List.of("java", "python", "r"));
        if (chosen.equals("java")) {
            writeJava(offered);
        } else if (offered == Kind.MODEL) {
            writeScript(chosen.equals("r") ? Language.R : Language.PYTHON);
        } else {
            throw new InvalidInputException(
                    Position.of("--kind"),
                    "only a model can be written in Python or R. A " + kind + " is written in Java");
        }
        return 0;
    }

    private void writeScript(Language written) throws IOException {
        PluginProject.writeScript(folder, written, Catalog.builtIn());
        command.commandLine()
                .getOut()
                .printf(
                        "Wrote %s. Your model is the function forecast in %s. Run and test it:%n%n  %s run %s --plugins %s%n  %s test-plugin %s%n",
                        folder,
                        folder.resolve(ScriptProject.script(written)),
                        launcher(),
                        word(folder.resolve("scenario.yaml")),
                        word(folder),
                        launcher(),
                        word(folder));
    }

    private void writeJava(Kind<?> offered) throws IOException {
        PluginProject.write(folder, offered, Catalog.builtIn());
        command.commandLine()
                .getOut()
                .printf(
                        "Wrote %s. Build and test it, and then run its scenario:%n%n  mvn -q -f %s package%n  %s run %s --plugins %s%n",
                        folder,
                        word(folder.resolve("pom.xml")),
                        launcher(),
                        word(folder.resolve("scenario.yaml")),
                        word(folder.resolve("target")));
    }

    private static String launcher() {
        String home = System.getProperty("epiloom.home");
        return home == null ? "epiloom" : word(Path.of(home, "epiloom").normalize());
    }

    private static String word(Path path) {
        return Shell.quoted(path.toString());
    }
}
