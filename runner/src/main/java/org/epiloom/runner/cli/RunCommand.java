package org.epiloom.runner.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Position;
import org.epiloom.data.input.FileFaults;
import org.epiloom.engine.task.TaskRunner;
import org.epiloom.report.page.Report;
import org.epiloom.report.terminal.Summary;
import org.epiloom.report.terminal.Terminal;
import org.epiloom.runner.run.Cluster;
import org.epiloom.runner.run.Run;
import org.epiloom.runner.scenario.Scenario;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code epiloom run}. */
@Command(
        name = "run",
        description = "Fit a scenario's models, print the leaderboard, and write the result files and the report.",
        footer = {
            "  epiloom run scenarios/new-york.yaml",
            "  epiloom run my.yaml --out results/short --set horizon=7 --set train.last=28"
        })
final class RunCommand implements Callable<Integer> {
    @Spec
    private CommandSpec command = CommandSpec.create();

    @Mixin
    private ScenarioOptions options = new ScenarioOptions();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Where the results go. Default: results/NAME, after the scenario's file.")
    private @Nullable Path out;

    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "How many fits run at once. Default: one for each core.")
    private int threads = Runtime.getRuntime().availableProcessors();

    @Option(
            names = "--spark",
            paramLabel = "MASTER",
            description = "Run the fits on Apache Spark, as with spark://HOST:7077 or local[4].")
    private @Nullable String spark;

    @Option(names = "--prune", description = "Afterwards, drop the folder's stored tasks that this run did not use.")
    private boolean prune;

    @Override
    public Integer call() throws IOException {
        if (threads < 1) {
            throw new InvalidInputException(Position.of("--threads"), "expected at least 1, but found " + threads);
        }
        PrintWriter err = command.commandLine().getErr();
        Cluster cluster = spark == null ? null : Cluster.installed();
        Scenario scenario = options.read(err);
        Path folder = out != null
                ? out
                : Path.of(
                        "results", String.valueOf(scenario.file().getFileName()).replaceFirst("(?<=.)\\.[^.]*$", ""));

        Run run;
        try (TaskRunner runner = spark == null || cluster == null
                        ? Run.locally(scenario, threads)
                        : cluster.connect(spark, scenario);
                ProgressDisplay progress = ProgressDisplay.on(err)) {
            run = Run.into(folder, scenario, runner, progress, prune);
        } catch (IOException failed) {
            err.println("epiloom: the results could not be written to " + folder + ": " + FileFaults.explain(failed)
                    + ". Finished fits are kept, and the same command carries on from them");
            return ExitCode.SOFTWARE;
        }
        if (run.reused() > 0) {
            err.println("Reused " + run.reused() + " finished tasks from " + folder + ".");
        }
        if (prune) {
            err.println(
                    run.freed() == 0
                            ? "This run used every stored task."
                            : String.format(
                                    Locale.ROOT,
                                    "Dropped %,d kB of stored tasks that this run did not use.",
                                    (run.freed() + 999) / 1000));
        }
        run.mishaps().lines().forEach(line -> Terminal.say(err, line));
        PrintWriter results = command.commandLine().getOut();
        Summary.print(scenario.study(), run.standings(), run.answer(), results);
        results.println();
        results.println("Report: " + folder.resolve(Report.FILE));
        run.mishaps()
                .broken()
                .forEach(model -> Terminal.say(err, "epiloom: the model '" + model + "' gave no forecast at all"));
        return run.mishaps().broken().isEmpty() ? ExitCode.OK : ExitCode.SOFTWARE;
    }
}
