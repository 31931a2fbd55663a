package org.epiloom.runner.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.data.hub.Export;
import org.epiloom.data.hub.FluSight;
import org.epiloom.data.hub.Hub;
import org.epiloom.data.hub.RunForecasts;
import org.epiloom.data.hub.RunSubject;
import org.epiloom.data.hub.Submission;
import org.epiloom.runner.starter.HubScenario;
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
        description =
                "Print one model's latest forecast as a submission to a forecast hub, or write one for each origin.",
        footer = {
            "  epiloom export-hub results/flu --model auto --hub my-hub > submission.csv",
            "  epiloom export-hub results/flu --model auto --hub my-hub \\",
            "      --team MyLab --out my-hub/model-output"
        })
final class ExportHubCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command = CommandSpec.create();

    @Parameters(paramLabel = "RESULTS", description = "The folder of a run.")
    private Path results = Path.of("");

    @Option(names = "--model", required = true, paramLabel = "NAME", description = "The model's name in the run.")
    private String model = "";

    @Option(
            names = "--hub",
            paramLabel = "DIR",
            description = "Follow this hub's tasks.json. Default: FluSight's rules.")
    private @Nullable Path hubFolder;

    @Option(
            names = "--where",
            paramLabel = "COLUMN=VALUE",
            description = "The value of a further column of the hub's, such as age_group. Repeatable.")
    private Map<String, String> where = new LinkedHashMap<>();

    @Option(names = "--origin", paramLabel = "DATE", description = "Only the forecast from this origin.")
    private @Nullable LocalDate origin;

    @Option(
            names = "--hub-target",
            paramLabel = "TEXT",
            description = "The hub's name for the target. Default: the one that the run is of; without --hub, "
                    + FluSight.TARGET + ".")
    private @Nullable String target;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description =
                    "Write DIR/TEAM-MODEL/DATE-TEAM-MODEL.csv for each origin, and with --hub the model's metadata.")
    private @Nullable Path out;

    @Option(names = "--team", paramLabel = "NAME", description = "The team in the files' names. Default: epiloom.")
    private String team = "epiloom";

    private final List<String> warnings = new ArrayList<>();

    @Override
    public Integer call() throws IOException {
        RunForecasts run = RunForecasts.read(forecasts(), model);
        Optional<Hub> hub = Optional.ofNullable(hubFolder).map(Hub::open);
        Export export = hub.isPresent() ? toHub(hub.get(), run) : toFluSight(run);
        List<Submission> submissions = submissions(export, run);
        warnings.addAll(0, export.warnings(submissions));
        if (out == null) {
            Warnings.print(List.of(), warnings, command.commandLine().getErr());
            SubmissionFiles.print(submissions.get(0), command.commandLine().getOut());
            return ExitCode.OK;
        }
        if (out.toString().endsWith(".csv") && !Files.isDirectory(out)) {
            warnings.add("--out names a folder, so " + out
                    + " is one. For a single file, leave --out off and end with > FILE.csv");
        }
        SubmissionFiles files = new SubmissionFiles(out, team, model);
        for (Submission submission : submissions) {
            files.add(submission);
        }
        hub.flatMap(files::addMetadata).ifPresent(warnings::add);
        files.write(command.commandLine().getOut());
        Warnings.print(List.of(), warnings, command.commandLine().getErr());
        return ExitCode.OK;
    }

    private Export toHub(Hub hub, RunForecasts run) {
        RunSubject subject = new RunSubject(run);
        RunSubject.Match match = target == null
                ? subject.match(
                        hub, candidate -> HubScenario.signal(hub, candidate).equals(run.signal()))
                : new RunSubject.Match(hub.target(new Node.Text(target, Position.of("--hub-target"))), true);
        if (!match.isSure()) {
            warnings.add(
                    "taking " + run.signal() + " to be " + match.target().title() + ". Set --hub-target to confirm it");
        }
        if (!hub.takesCsv()) {
            warnings.add("the hub takes no CSV files, so convert this before you hand it in");
        }
        Map<String, String> divisions = new LinkedHashMap<>(subject.divisions(match.target()));
        divisions.putAll(where);
        return Export.to(hub, match.target(), divisions, run);
    }

    private Export toFluSight(RunForecasts run) {
        if (!where.isEmpty()) {
            throw new InvalidInputException(
                    Position.of("--where"), "this chooses among a hub's columns, so it needs --hub");
        }
        if (target == null) {
            warnings.add("taking " + run.signal() + " to be '" + FluSight.TARGET + "', admissions with influenza"
                    + new RunSubject(run)
                            .otherDisease(FluSight.TARGET)
                            .map(other -> ", though the run speaks of " + other)
                            .orElse("")
                    + ". Set --hub-target to confirm or change it, or give the hub's folder with --hub");
        }
        return FluSight.export(run, Objects.requireNonNullElse(target, FluSight.TARGET));
    }

    /** Returns the submissions to write: that of the chosen or the last origin, or with --out all. */
    private List<Submission> submissions(Export export, RunForecasts run) {
        LocalDate wanted = Objects.requireNonNullElse(origin, run.lastOrigin());
        boolean one = origin != null || out == null;
        List<LocalDate> withoutRound = export.originsWithoutRound();
        if (one && withoutRound.contains(wanted)) {
            throw export.noRound(wanted);
        }
        NavigableMap<LocalDate, Submission> chosen = new TreeMap<>();
        export.origins().stream()
                .filter(each -> !one || each.equals(wanted))
                .forEach(each -> chosen.put(each, export.from(each)));
        chosen.values().removeIf(submission -> submission.rows().isEmpty());
        if (chosen.isEmpty()) {
            throw nothingFrom(wanted, export);
        }
        if (!one && !withoutRound.isEmpty()) {
            warnings.add("left out, as the hub has no round for them: the origins "
                    + withoutRound.stream().map(String::valueOf).collect(Collectors.joining(", ")));
        }
        if (!chosen.containsKey(wanted) && !withoutRound.contains(wanted)) {
            warnings.add(nothingFromLast(wanted));
        }
        return List.copyOf(chosen.values());
    }

    /** An older round is never printed unasked, since it would be handed in as this week's. */
    private InvalidInputException nothingFrom(LocalDate wanted, Export export) {
        NavigableSet<LocalDate> origins = export.origins();
        if (origins.contains(wanted)) {
            return new InvalidInputException(
                    Position.of(results.toString()),
                    String.join(
                            "; ",
                            Stream.concat(
                                            Stream.of(
                                                    "the hub takes nothing that " + model + " forecast from " + wanted),
                                            export.warnings(List.of(export.from(wanted))).stream())
                                    .toList()));
        }
        return origin == null
                ? new InvalidInputException(
                        Position.of(results.toString()),
                        nothingFromLast(wanted) + ". For its latest, give --origin " + origins.last())
                : new InvalidInputException(
                        Position.of("--origin"),
                        model + " has no forecast from " + origin + ". Its origins run from " + origins.first() + " to "
                                + origins.last());
    }

    private String nothingFromLast(LocalDate last) {
        return model + " has no forecast for the hub from the run's last origin, " + last + "; see fits.csv";
    }

    private Path forecasts() {
        if (Files.isRegularFile(results) && results.toString().matches("(?is).*\\.ya?ml")) {
            throw new InvalidInputException(
                    Position.of(results.toString()),
                    "this is a scenario. Run it, and give the folder of its results, such as results/NAME");
        }
        Path file = Files.isRegularFile(results) ? results : results.resolve("forecasts.csv");
        if (!Files.isRegularFile(file)) {
            throw new InvalidInputException(
                    Position.of(results.toString()), "there is no forecasts.csv here. Give the --out folder of a run");
        }
        return file;
    }
}
