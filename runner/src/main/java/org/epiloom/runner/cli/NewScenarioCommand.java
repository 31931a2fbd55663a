package org.epiloom.runner.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.epiloom.data.dataset.DataCheck;
import org.epiloom.data.guess.InferredSource;
import org.epiloom.data.hub.Hub;
import org.epiloom.data.input.Inputs;
import org.epiloom.engine.plugin.Catalog;
import org.epiloom.engine.plugin.Kind;
import org.epiloom.report.terminal.Terminal;
import org.epiloom.report.wording.Shell;
import org.epiloom.runner.starter.HubScenario;
import org.epiloom.runner.starter.ScenarioText;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code epiloom new scenario}. */
@Command(
        name = "scenario",
        description = "Write a commented scenario for a data file or a forecast hub.",
        footer = "  epiloom new scenario my-cases.xlsx --out my-cases.yaml")
final class NewScenarioCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command = CommandSpec.create();

    @Parameters(
            paramLabel = "DATAFILE",
            description = "A CSV, TSV, xlsx or Parquet file, or its URL; or a hub's folder.")
    private String file = "";

    @Option(names = "--out", paramLabel = "FILE", description = "Save it as this new file. Default: standard output.")
    private @Nullable Path out;

    @Mixin
    private DataOptions options = new DataOptions();

    @Override
    public Integer call() throws IOException {
        PrintWriter err = command.commandLine().getErr();
        Problems problems = new Problems();
        if (!Inputs.isAddress(file) && Hub.isAt(Path.of(file))) {
            Node.Mapping keys = options.override(Node.Mapping.EMPTY, problems);
            problems.throwIfAny();
            HubScenario scenario = new HubScenario(Hub.open(Path.of(file)), keys, this::asNamed);
            deliver(scenario.text(), keys, err);
            scenario.notes().forEach(note -> Terminal.say(err, note));
            return 0;
        }
        Node.Mapping given = options.override(DataOptions.scenarioOf(file), problems);
        problems.throwIfAny();
        Interview interview = Interview.onTerminal(err);
        InferredSource draft = interview.infer(given, options.inputs(err));
        Warnings.print(
                draft.warnings(), draft.publisher().isEmpty() ? DataCheck.warnings(draft.data()) : List.of(), err);
        String text = ScenarioText.of(draft, Inputs.isAddress(file) ? file : asNamed(Path.of(file)), Catalog.builtIn());
        deliver(text, given, err);
        interview.explain(draft);
        return 0;
    }

    private void deliver(String text, Node.Mapping given, PrintWriter err) throws IOException {
        if (out == null) {
            command.commandLine().getOut().print(text);
            Terminal.say(
                    err, "Save this scenario with --out FILE.yaml, and then: epiloom run FILE.yaml" + plugins(given));
        } else {
            save(text, out);
            Terminal.say(err, "Wrote " + out + ". Next: epiloom run " + Shell.quoted(out.toString()) + plugins(given));
        }
    }

    /** Returns the flags that load those of the given models that are not built in. A new plugin's folder has its name. */
    private static String plugins(Node.Mapping given) {
        return given.find("models").stream()
                .flatMap(models -> models.asList().stream())
                .flatMap(model -> model instanceof Node.Mapping keys ? keys.find("use").stream() : Stream.of(model))
                .flatMap(id -> id instanceof Node.Text text ? Stream.of(text.text()) : Stream.empty())
                .distinct()
                .filter(id -> id.matches("\\w[\\w-]*")
                        && Catalog.builtIn().registry(Kind.MODEL).find(id).isEmpty())
                .map(id -> " --plugins " + (Files.isDirectory(Path.of(id)) ? id : "FOLDER"))
                .distinct()
                .collect(Collectors.joining());
    }

    /** Standard output may be saved anywhere, and so needs the whole path. */
    private String asNamed(Path path) {
        Path data = path.toAbsolutePath().normalize();
        Path folder = out == null ? null : out.toAbsolutePath().normalize().getParent();
        return (folder != null && data.startsWith(folder) ? folder.relativize(data) : data).toString();
    }

    private static void save(String text, Path target) throws IOException {
        try {
            Files.writeString(target, text, StandardOpenOption.CREATE_NEW);
        } catch (FileAlreadyExistsException taken) {
            throw new InvalidInputException(
                    Position.of(target.toString()), "this file exists, and is left as it is. Give --out another name");
        } catch (NoSuchFileException missing) {
            throw new InvalidInputException(Position.of(target.toString()), "the folder for this file does not exist");
        }
    }
}
