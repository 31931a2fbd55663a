package org.epiloom.engine.score;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.epiloom.api.score.Metric;
import org.epiloom.api.score.Prediction;

/** How often each central interval held the report, on the same targets as the leaderboard. */
final class CoverageTable {
    private static final double SAME_LEVEL = 1e-9;

    private record Band(int lower, int upper, double nominal) implements Metric {
        @Override
        public double score(Prediction prediction) {
            double observed = prediction.observed();
            return prediction.quantile(lower) <= observed && observed <= prediction.quantile(upper) ? 1 : 0;
        }

        @Override
        public boolean needsQuantiles() {
            return true;
        }
    }

    private final List<Band> bands = new ArrayList<>();
    private final List<MetricEvaluator> judges;
    private final ScoreTotals sheet;

    CoverageTable(double[] levels) {
        for (int upper = 0; upper < levels.length; upper++) {
            for (int lower = 0; lower < upper; lower++) {
                if (Math.abs(levels[lower] + levels[upper] - 1) < SAME_LEVEL) {
                    bands.add(new Band(lower, upper, Math.rint((levels[upper] - levels[lower]) * 1e9) / 1e9));
                }
            }
        }
        judges = bands.stream()
                .map(band -> new MetricEvaluator("coverage", band))
                .toList();
        sheet = new ScoreTotals(bands.size());
    }

    void add(TargetScores points, List<Prediction> predictions) {
        sheet.add(points, judges.stream().map(judge -> judge.mark(predictions)).toList());
    }

    /** Returns each model's coverage, on its own targets or on those that all share. */
    Map<String, List<Standings.Coverage>> coverage(ModelSet field, boolean onOwnTargets) {
        Ranking ranking = new Ranking(field, judges, sheet, BlockBootstrap.NONE);
        Map<String, List<Standings.Coverage>> byModel = new LinkedHashMap<>();
        for (int model = 0; model < field.size(); model++) {
            List<Standings.Coverage> points = new ArrayList<>();
            for (int band = 0; band < bands.size(); band++) {
                Tally hits = onOwnTargets ? sheet.metric(band).shared(model, model) : ranking.common(band, model);
                if (hits.count() > 0) {
                    points.add(new Standings.Coverage(
                            bands.get(band).nominal(), judges.get(band).summary(hits)));
                }
            }
            if (!points.isEmpty()) {
                byModel.put(field.name(model), List.copyOf(points));
            }
        }
        return Collections.unmodifiableMap(byModel);
    }
}
