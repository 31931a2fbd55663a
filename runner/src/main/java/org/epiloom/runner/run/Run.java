package org.epiloom.runner.run;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicReference;
import org.epiloom.engine.score.Scoreboard;
import org.epiloom.engine.score.Standings;
import org.epiloom.engine.store.TaskStore;
import org.epiloom.engine.study.Study;
import org.epiloom.engine.task.OriginResults;
import org.epiloom.engine.task.Pipeline;
import org.epiloom.engine.task.Progress;
import org.epiloom.engine.task.TaskRunner;
import org.epiloom.engine.task.ThreadRunner;
import org.epiloom.engine.task.Worker;
import org.epiloom.report.answer.Answer;
import org.epiloom.report.page.Report;
import org.epiloom.report.page.RunDescription;
import org.epiloom.report.results.ResultFiles;
import org.epiloom.report.wording.WhatIfLabels;
import org.epiloom.runner.scenario.Scenario;

/**
 * A finished run.
 *
 * @param reused how many tasks an earlier run had left in the folder
 * @param freed the bytes of stored tasks that were dropped
 */
public record Run(
        Answer answer, Standings standings, FitStatusSummary mishaps, OriginResults last, long reused, long freed) {
    /** Returns what runs a scenario's tasks on this machine. */
    public static TaskRunner locally(Scenario scenario, int threads) {
        ThreadRunner runner = new ThreadRunner(new Worker(scenario.study())::run, threads, scenario.timeLimit());
        return scenario.catalog().isAllBuiltIn() ? runner : runner.withReserve();
    }

    /** Runs a scenario into a folder. If it throws, the folder's earlier results are as they were. */
    public static Run into(Path out, Scenario scenario, TaskRunner runner, Progress progress) throws IOException {
        return into(out, scenario, runner, progress, false);
    }

    /** Does the same and then, if asked to prune, drops the stored tasks that this run did not use. */
    public static Run into(Path out, Scenario scenario, TaskRunner runner, Progress progress, boolean prune)
            throws IOException {
        Study study = scenario.study();
        scenario.inputs().pin();
        ResultFolder.protect(scenario.inputs(), out);
        try (ResultFolder folder = ResultFolder.take(out)) {
            Path stage = folder.stage();
            TaskStore store = new TaskStore(folder.store(), study, runner, prune);
            FitStatusSummary mishaps = new FitStatusSummary();
            AtomicReference<OriginResults> last = new AtomicReference<>();
            Report report = new Report(study);
            Scoreboard scoreboard = new Scoreboard(study);
            Standings standings;
            try (ResultFiles files = ResultFiles.open(study, stage)) {
                Pipeline.run(
                        study,
                        store,
                        progress,
                        mishaps.andThen(last::set)
                                .andThen(report)
                                .andThen(files::accept)
                                .andThen(results -> scoreboard.add(results, files::accept)));
                standings = scoreboard.standings();
                files.finish(standings);
            } catch (UncheckedIOException failed) {
                throw failed.getCause();
            }
            WhatIfLabels whatIfs = WhatIfLabels.of(scenario.tree());
            Answer answer = Answer.of(study, standings, Objects.requireNonNull(last.get()), whatIfs);
            report.write(
                    stage,
                    standings,
                    new RunDescription(
                            answer,
                            whatIfs,
                            RerunArguments.of(scenario),
                            scenario.dataWarnings().get(),
                            scenario.warnings(),
                            mishaps.lines()));
            RunRecord.write(scenario, stage);
            folder.publish();
            return new Run(
                    answer, standings, mishaps, Objects.requireNonNull(last.get()), store.reused(), store.prune());
        } finally {
            scenario.catalog().endProcesses();
        }
    }
}
