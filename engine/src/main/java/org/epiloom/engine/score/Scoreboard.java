package org.epiloom.engine.score;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.epiloom.api.score.Prediction;
import org.epiloom.engine.study.Study;
import org.epiloom.engine.task.OriginResults;

/** Scores a run origin by origin. It keeps only totals: one set for each horizon, region and origin. */
public final class Scoreboard {
    private final Study study;
    private final ModelSet field;
    private final List<MetricEvaluator> judges;
    private final double[] levels;
    private final CoverageTable calibration;
    private final ScoreTotals forecast;
    private final ScoreTotals fit;
    private final SortedMap<Integer, ScoreTotals> byHorizon = new TreeMap<>();
    private final SortedMap<Integer, ScoreTotals> byRegion = new TreeMap<>();
    private final SortedMap<LocalDate, ScoreTotals> byOrigin = new TreeMap<>();

    public Scoreboard(Study study) {
        this.study = study;
        field = ModelSet.of(study);
        judges = study.metrics().stream()
                .map(column -> new MetricEvaluator(column.name(), column.metric()))
                .toList();
        levels = study.question().levels().stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
        calibration = new CoverageTable(levels);
        forecast = new ScoreTotals(judges.size());
        fit = new ScoreTotals(judges.size());
    }

    /** Adds an origin, and hands over each forecast whose target has been reported, by region, horizon and model. */
    public void add(OriginResults results, Consumer<ScoredForecast> scored) {
        for (int region = 0; region < study.data().regions().size(); region++) {
            Targets targets = new Targets(study, results, region);
            List<Integer> horizons = new ArrayList<>();
            List<List<Prediction>> reported = new ArrayList<>();
            for (int horizon = 1; horizon <= study.question().horizon(); horizon++) {
                Optional<List<Prediction>> predictions = targets.forecast(horizon, levels);
                if (predictions.isPresent()) {
                    horizons.add(horizon);
                    reported.add(predictions.get());
                }
            }
            List<List<TargetScores>> marks = marks(reported);
            for (int i = 0; i < horizons.size(); i++) {
                add(results.origin(), region, horizons.get(i), reported.get(i), marks.get(i), scored);
            }
            if (results.last()) {
                List<List<Prediction>> fitted = targets.fitted().toList();
                List<List<TargetScores>> fitMarks = marks(fitted);
                IntStream.range(0, fitted.size()).forEach(i -> fit.add(points(fitted.get(i)), fitMarks.get(i)));
            }
        }
    }

    private void add(
            LocalDate origin,
            int region,
            int horizon,
            List<Prediction> predictions,
            List<TargetScores> marks,
            Consumer<ScoredForecast> scored) {
        TargetScores points = points(predictions);
        for (ScoreTotals sheet :
                List.of(forecast, sheet(byHorizon, horizon), sheet(byRegion, region), sheet(byOrigin, origin))) {
            sheet.add(points, marks);
        }
        calibration.add(points, predictions);
        String place = study.data().regions().get(region);
        points.models().stream()
                .forEach(model -> scored.accept(new ScoredForecast(
                        field.name(model), place, origin, horizon, points.observed(), figures(model, marks))));
    }

    private <K> ScoreTotals sheet(Map<K, ScoreTotals> sheets, K key) {
        return sheets.computeIfAbsent(key, absent -> new ScoreTotals(judges.size()));
    }

    private static TargetScores points(List<Prediction> predictions) {
        return TargetScores.of(
                predictions.get(0).observed(),
                predictions.stream().mapToDouble(Prediction::point).toArray());
    }

    /** Returns the scores by target, and then by metric. */
    private List<List<TargetScores>> marks(List<List<Prediction>> targets) {
        List<List<TargetScores>> byMetric =
                judges.stream().map(judge -> judge.markAll(targets)).toList();
        return IntStream.range(0, targets.size())
                .mapToObj(target ->
                        byMetric.stream().map(marks -> marks.get(target)).toList())
                .toList();
    }

    private double[] figures(int model, List<TargetScores> marks) {
        double[] figures = new double[judges.size()];
        for (int metric = 0; metric < figures.length; metric++) {
            double[] scores = marks.get(metric).scores();
            Tally own = new Tally().add(scores[model], marks.get(metric).observed());
            figures[metric] = Double.isNaN(scores[model])
                    ? Double.NaN
                    : judges.get(metric)
                            .figure(
                                    model,
                                    own,
                                    (one, other) -> MetricEvaluator.ratio(scores[one], scores[other]),
                                    field);
        }
        return figures;
    }

    /** Returns how the models compare on the origins added so far. */
    public Standings standings() {
        Ranking ranking = Ranking.ofForecasts(
                field, judges, forecast, new BlockBootstrap(List.copyOf(byOrigin.values()), overlap(), study.seed()));
        Leaderboard board = ranking.leaderboard();
        return new Standings(
                judges.stream().map(MetricEvaluator::name).toList(),
                board,
                withCurves(new Ranking(field, judges, fit, BlockBootstrap.NONE).leaderboard()),
                leaderboards(byHorizon, horizon -> horizon),
                leaderboards(byRegion, study.data().regions()::get),
                leaderboards(byOrigin, origin -> origin),
                calibration.coverage(field, board.pairwise()),
                ranking.lead(),
                faults());
    }

    private int overlap() {
        List<LocalDate> origins = study.origins();
        double spacing =
                study.data().period().between(origins.get(0), study.lastOrigin()) / Math.max(1.0, origins.size() - 1);
        return (int) Math.ceil(study.question().horizon() / Math.max(1, spacing));
    }

    private Map<String, String> faults() {
        Map<String, String> faults = new LinkedHashMap<>();
        judges.forEach(judge -> judge.fault().ifPresent(fault -> faults.put(judge.name(), fault)));
        return Collections.unmodifiableMap(faults);
    }

    private Leaderboard leaderboard(ScoreTotals sheet) {
        return Ranking.ofForecasts(field, judges, sheet, BlockBootstrap.NONE).leaderboard();
    }

    /** Ensembles and published forecasts have no curve, and so no fit to miss. */
    private static Leaderboard withCurves(Leaderboard board) {
        return new Leaderboard(
                board.targets(),
                board.rankedBy(),
                board.pairwise(),
                board.rows().stream()
                        .filter(row -> row.missed() < board.targets())
                        .toList());
    }

    private <K, N> Map<N, Leaderboard> leaderboards(Map<K, ScoreTotals> sheets, Function<K, N> name) {
        Map<N, Leaderboard> boards = new LinkedHashMap<>();
        sheets.forEach((key, sheet) -> boards.put(name.apply(key), leaderboard(sheet)));
        return Collections.unmodifiableMap(boards);
    }
}
