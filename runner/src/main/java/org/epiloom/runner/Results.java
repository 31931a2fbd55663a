package org.epiloom.runner;

import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.epiloom.api.data.Period;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.option.Problems;
import org.epiloom.engine.score.Leaderboard;
import org.epiloom.engine.study.Study;
import org.epiloom.report.wording.Verdict;
import org.epiloom.runner.run.Run;

/** What a run found. Earlier origins' forecasts and all other detail are in the result files. */
public final class Results {
    private final Study study;
    private final Run run;
    private final List<String> warnings;

    Results(Study study, Run run, List<String> warnings) {
        this.study = study;
        this.run = run;
        this.warnings = warnings;
    }

    /** Returns which model forecast best, by how much and how surely, in words. */
    public String verdict() {
        return Verdict.of(study, run.standings());
    }

    /**
     * Returns the errors of true forecasts by model, best first, and then by metric. A figure that a model lacks is
     * NaN. It is empty if nothing that was forecast has been reported yet.
     */
    public Map<String, Map<String, Double>> leaderboard() {
        Map<String, Map<String, Double>> board = new LinkedHashMap<>();
        List<String> metrics = run.standings().metrics();
        for (Leaderboard.Row row : run.standings().forecast().rows()) {
            Map<String, Double> figures = new LinkedHashMap<>();
            IntStream.range(0, metrics.size())
                    .forEach(i -> figures.put(metrics.get(i), row.cells().get(i).value()));
            board.put(row.model(), figures);
        }
        return board;
    }

    /** Returns the last origin, or the start of a simulation. */
    public LocalDate origin() {
        return run.last().origin();
    }

    /** Returns a model's forecast for each region at the last origin, with its trajectories, curves, parameters, findings, draws and profiles. */
    public List<Forecast> forecasts(String model) {
        return run.last().forecasts().getOrDefault(known(model), List.of());
    }

    /** Returns the date at which a model's curves start: that of its first training period at the last origin. */
    public LocalDate curveStart(String model) {
        return study.windowStart(study.model(known(model)), origin());
    }

    /** Returns the step from one horizon, or one value of a curve, to the next. */
    public Period period() {
        return study.data().period();
    }

    /** Returns the levels of each forecast's quantiles, ascending. */
    public List<Double> levels() {
        return study.question().levels();
    }

    /** Returns the models that gave no forecast at all, for which the command would exit with status 1. */
    public List<String> failedModels() {
        return run.mishaps().broken();
    }

    private String known(String model) {
        if (!run.last().forecasts().containsKey(model)) {
            throw new IllegalArgumentException(
                    Problems.unknown("model", model, run.last().forecasts().keySet()));
        }
        return model;
    }

    /** Returns what is doubtful in the scenario and its data, and which fits gave no forecast. */
    public List<String> warnings() {
        return warnings;
    }
}
