package org.epiloom.runner.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.epiloom.data.hub.FluSight;
import org.epiloom.data.hub.Submission;
import org.epiloom.report.results.CsvOut;
import org.epiloom.report.terminal.Terminal;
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
            names = "--hub-target",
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
        Warnings.print(List.of(), hub.warnings(), err);
        if (origin == null) {
            checkLastRound(chosen.lastKey(), hub.lastOrigin(), err);
        }
        if (target == null && !hub.signal().equals("admissions")) {
            Terminal.say(
                    err,
                    "warning: taking " + hub.signal() + " to be '" + FluSight.TARGET
                            + "'. Set --hub-target to confirm it");
        }
        String hubTarget = Objects.requireNonNullElse(target, FluSight.TARGET);
        if (out == null) {
            write(
                    chosen.lastEntry().getValue(),
                    hubTarget,
                    command.commandLine().getOut());
        } else {
            writeAll(chosen.values(), hubTarget, out);
        }
        return ExitCode.OK;
    }

    private static void write(Submission submission, String hubTarget, Writer writer) throws IOException {
        CsvOut table = CsvOut.to(writer, Submission.COLUMNS);
        for (Submission.Row row : submission.rows(hubTarget)) {
            row.cells().forEach(table::text);
            table.number(row.value()).endRow();
        }
        table.flush();
    }

    /** An older round would be handed in as this week's. */
    private void checkLastRound(LocalDate ofModel, LocalDate ofRun, PrintWriter err) {
        if (ofModel.isBefore(ofRun)) {
            String cause =
                    model + " has no forecast for the hub from the run's last origin, " + ofRun + "; see fits.csv";
            if (out == null) {
                throw new InvalidInputException(
                        Position.of(results.toString()), cause + ". For its latest, give --origin " + ofModel);
            }
            Warnings.print(List.of(), List.of(cause), err);
        }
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
        Path folder = root.resolve(id);
        Map<Path, byte[]> tables = new LinkedHashMap<>();
        for (Submission submission : submissions) {
            StringWriter table = new StringWriter();
            write(submission, hubTarget, table);
            tables.put(
                    folder.resolve(submission.referenceDate() + "-" + id + ".csv"),
                    table.toString().getBytes(StandardCharsets.UTF_8));
        }
        refuseToReplace(tables);
        Files.createDirectories(folder);
        for (Map.Entry<Path, byte[]> table : tables.entrySet()) {
            if (!Files.exists(table.getKey())) {
                Files.write(table.getKey(), table.getValue(), StandardOpenOption.CREATE_NEW);
            }
            command.commandLine().getOut().println(table.getKey());
        }
    }

    /** An earlier submission is the record of what was forecast then. */
    private static void refuseToReplace(Map<Path, byte[]> tables) throws IOException {
        Problems problems = new Problems();
        for (Map.Entry<Path, byte[]> table : tables.entrySet()) {
            Path file = table.getKey();
            if (Files.exists(file)
                    && !(Files.isRegularFile(file) && Arrays.equals(Files.readAllBytes(file), table.getValue()))) {
                problems.error(
                        Position.of(file.toString()),
                        "this submission exists with other content, so nothing was written. Move it, or choose one round with --origin");
            }
        }
        problems.throwIfAny();
    }

    /** Hubs part team from model by a hyphen, and no name may lead out of the folder. */
    private static String abbreviation(String name) {
        return name.replaceAll("[^A-Za-z0-9_]", "_");
    }
}
