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
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.epiloom.data.dataset.DataCheck;
import org.epiloom.data.guess.InferredSource;
import org.epiloom.data.input.Inputs;
import org.epiloom.engine.plugin.Catalog;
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
        description = "Write a commented scenario for a data file.",
        footer = "  epiloom new scenario my-cases.xlsx --out my-cases.yaml")
final class NewScenarioCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command = CommandSpec.create();

    @Parameters(paramLabel = "DATAFILE", description = "A CSV, TSV, xlsx or Parquet file, or its URL.")
    private String file = "";

    @Option(names = "--out", paramLabel = "FILE", description = "Save it as this new file. Default: standard output.")
    private @Nullable Path out;

    @Mixin
    private DataOptions options = new DataOptions();

    @Override
    public Integer call() throws IOException {
        PrintWriter err = command.commandLine().getErr();
        Problems problems = new Problems();
        Node.Mapping given = options.override(DataOptions.scenarioOf(file), problems);
        problems.throwIfAny();
        Interview interview = Interview.onTerminal(err);
        InferredSource draft = interview.infer(given, options.inputs(err));
        Warnings.print(
                draft.warnings(), draft.publisher().isEmpty() ? DataCheck.warnings(draft.data()) : List.of(), err);
        String text = ScenarioText.of(draft, dataFileAsNamed(), Catalog.builtIn());
        if (out == null) {
            command.commandLine().getOut().print(text);
            err.println("Save this scenario with --out FILE.yaml, and then: epiloom run FILE.yaml");
        } else {
            save(text, out);
            err.println("Wrote " + out + ". Next: epiloom run " + out);
        }
        interview.explain(draft);
        return 0;
    }

    /** Standard output may be saved anywhere, and so needs the whole path. */
    private String dataFileAsNamed() {
        if (Inputs.isAddress(file)) {
            return file;
        }
        Path data = Path.of(file).toAbsolutePath().normalize();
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
