package org.epiloom.report.page;

import java.util.List;
import java.util.Optional;
import java.util.TreeSet;
import org.epiloom.api.score.Metric;
import org.epiloom.engine.score.Leaderboard;
import org.epiloom.engine.score.Standings;
import org.epiloom.engine.study.ConfiguredModel;
import org.epiloom.engine.study.Dataset;
import org.epiloom.engine.study.Study;
import org.epiloom.report.wording.MetricLabels;
import org.epiloom.report.wording.Phrases;
import org.jspecify.annotations.Nullable;

/** Writes what was asked, the models, the reports and the scores. */
record Overview(Study study, ChartSelection selection, Json json) {
    void write(Standings standings) {
        Dataset data = study.data();
        json.key("target").text(study.question().target()).key("baseline").text(study.baseline());
        json.key("period")
                .text(Phrases.period(study))
                .key("periodDays")
                .number(data.period().days())
                .key("firstDay")
                .day(data.firstDate());
        json.key("horizon")
                .number(study.question().horizon())
                .key("signals")
                .list(new TreeSet<>(data.signals().keySet()), json::text);
        json.key("knownAhead").list(new TreeSet<>(data.knownAhead()), json::text);
        json.key("origins").list(selection.origins(), json::day);
        json.key("models").objects(study.models(), model -> model(model, standings));
        json.key("regions").objects(selection.regions(), index -> {
            String region = data.regions().get(index);
            json.key("name").text(region).key("reported").numbers(ChartSelection.reported(study, region));
            json.key("gapMeans").numbers(ChartSelection.gapMeans(study, region));
            json.key("scores").numbers(scores(standings, standings.byRegion().get(region)));
        });
        json.key("metric").text(standings.forecast().rankedBy().orElse(""));
        json.key("metricLabel")
                .text(study.metrics().stream()
                        .filter(column -> standings.forecast().rankedBy().equals(Optional.of(column.name())))
                        .findFirst()
                        .map(MetricLabels::of)
                        .orElse(""));
        json.key("metricsWithIdeal")
                .list(
                        study.metrics().stream()
                                .filter(column -> column.metric().ideal().isPresent())
                                .toList(),
                        column -> json.text(column.name()));
        json.key("ranking").list(standings.forecast().rows(), row -> json.text(row.model()));
        json.key("byHorizon").objects(standings.byHorizon().entrySet(), board -> {
            json.key("at").number(board.getKey());
            breakdown(standings, board.getValue());
        });
        json.key("byOrigin").objects(standings.byOrigin().entrySet(), board -> {
            json.key("at").day(board.getKey());
            breakdown(standings, board.getValue());
        });
    }

    private void breakdown(Standings standings, Leaderboard board) {
        json.key("scores").numbers(scores(standings, board));
        json.key("scale").text(needsSkills(standings, board) ? "skill" : "metric");
    }

    /** In a pairwise ranking each model's average is over its own targets, and so cannot be set beside another's. */
    private boolean needsSkills(Standings standings, Leaderboard board) {
        return board.pairwise()
                && study.metrics().stream()
                        .anyMatch(column -> standings.forecast().rankedBy().equals(Optional.of(column.name()))
                                && column.metric().basis() == Metric.Basis.OWN);
    }

    private void model(ConfiguredModel model, Standings standings) {
        json.key("name")
                .text(model.name())
                .key("summary")
                .text(model.description().summary())
                .key("details")
                .text(model.description().details());
        json.key("firstDay").day(study.windowStart(model, study.lastOrigin()));
        json.key("coverage")
                .list(
                        standings.calibration().getOrDefault(model.name(), List.of()),
                        point -> json.numbers(point.nominal(), point.observed()));
        json.key("meanings")
                .objects(
                        model.specification().parameters().stream()
                                .filter(parameter -> !parameter.meaning().isEmpty())
                                .toList(),
                        parameter -> json.key("name")
                                .text(parameter.name())
                                .key("text")
                                .text(parameter.meaning()
                                        + (parameter.unit().isEmpty() ? "" : " (" + parameter.unit() + ")")));
        json.key("figures").objects(model.description().figures(), figure -> json.key("title")
                .text(figure.title())
                .key("unit")
                .text(figure.unit())
                .key("shape")
                .text(figure.shape().name())
                .key("series")
                .list(figure.series(), json::text));
        model.equations().ifPresent(equations -> json.key("compartments")
                .list(equations.compartments(), json::text)
                .key("equations")
                .list(equations.lines(), json::text)
                .key("arrows")
                .objects(equations.arrows(), arrow -> json.key("name")
                        .text(arrow.name())
                        .key("from")
                        .text(arrow.from())
                        .key("to")
                        .text(arrow.to())));
    }

    /** Returns each model's figure for the metric that orders the leaderboard, or its pairwise skill in that metric. */
    private double[] scores(Standings standings, @Nullable Leaderboard board) {
        Optional<String> ranked = standings.forecast().rankedBy();
        int metric = ranked.map(standings.metrics()::indexOf).orElse(-1);
        boolean skills = board != null && needsSkills(standings, board);
        return study.models().stream()
                .mapToDouble(model -> board == null
                                || metric < 0
                                || (skills && !board.rankedBy().equals(ranked))
                        ? Double.NaN
                        : board.row(model.name())
                                .map(row -> skills
                                        ? row.skill()
                                        : row.cells().get(metric).value())
                                .orElse(Double.NaN))
                .toArray();
    }
}
