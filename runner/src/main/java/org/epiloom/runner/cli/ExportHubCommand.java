package org.epiloom.runner.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Collection;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Position;
import org.epiloom.runner.hub.FluSight;
import org.epiloom.runner.hub.Submission;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code epiloom export-hub}. */
@Command(
        name = "export-hub",
        description = "Print one model's latest forecast as a FluSight submission, or write one for each origin.",
        footer = {
            "  epiloom export-hub results/flu --model auto > submission.csv",
            "  epiloom export-hub results/flu --model auto --team MyLab --out model-output"
        })
final class ExportHubCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command = CommandSpec.create();

    @Parameters(paramLabel = "RESULTS", description = "The folder of a run on weekly data.")
    private Path results = Path.of("");

    @Option(names = "--model", required = true, paramLabel = "NAME", description = "The model's name in the run.")
    private String model = "";

    @Option(names = "--origin", paramLabel = "DATE", description = "Only the forecast from this origin.")
    private @Nullable LocalDate origin;

    @Option(
            names = "--target",
            paramLabel = "TEXT",
            description = "The hub's name for the target. Default: " + FluSight.TARGET + ".")
    private @Nullable String target;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Write DIR/TEAM-MODEL/DATE-TEAM-MODEL.csv for each origin.")
    private @Nullable Path out;

    @Option(names = "--team", paramLabel = "NAME", description = "The team in the files' names. Default: epiloom.")
    private String team = "epiloom";

    @Override
    public Integer call() throws IOException {
        FluSight hub = FluSight.read(forecasts(), model);
        NavigableMap<LocalDate, Submission> chosen = chosen(hub.byOrigin());
        PrintWriter err = command.commandLine().getErr();
        hub.warnings().forEach(warning -> err.println("warning: " + warning));
        if (target == null && !hub.signal().equals("admissions")) {
            err.println(
                    "warning: taking " + hub.signal() + " to be '" + FluSight.TARGET + "'. Set --target to confirm it");
        }
        String hubTarget = Objects.requireNonNullElse(target, FluSight.TARGET);
        if (out == null) {
            chosen.lastEntry().getValue().write(hubTarget, command.commandLine().getOut());
        } else {
            writeAll(chosen.values(), hubTarget, out);
        }
        return ExitCode.OK;
    }

    private Path forecasts() {
        Path file = Files.isRegularFile(results) ? results : results.resolve("forecasts.csv");
        if (!Files.isRegularFile(file)) {
            throw new InvalidInputException(
                    Position.of(results.toString()), "there is no forecasts.csv here. Give the --out folder of a run");
        }
        return file;
    }

    private NavigableMap<LocalDate, Submission> chosen(NavigableMap<LocalDate, Submission> all) {
        if (origin == null) {
            return all;
        }
        if (!all.containsKey(origin)) {
            throw new InvalidInputException(
                    Position.of("--origin"),
                    model + " has no forecast from " + origin + ". Its origins are Saturdays from " + all.firstKey()
                            + " to " + all.lastKey());
        }
        return all.subMap(origin, true, origin, true);
    }

    private void writeAll(Collection<Submission> submissions, String hubTarget, Path root) throws IOException {
        String id = abbreviation(team) + "-" + abbreviation(model);
        Path folder = Files.createDirectories(root.resolve(id));
        for (Submission submission : submissions) {
            Path file = folder.resolve(submission.referenceDate() + "-" + id + ".csv");
            try (Writer writer = Files.newBufferedWriter(file)) {
                submission.write(hubTarget, writer);
            }
            command.commandLine().getOut().println(file);
        }
    }

    /** Hubs part team from model by a hyphen, and no name may lead out of the folder. */
    private static String abbreviation(String name) {
        return name.replaceAll("[^A-Za-z0-9_]", "_");
    }
}
