package org.epiloom.report.results;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.epiloom.api.score.Metric;
import org.epiloom.engine.score.Leaderboard;
import org.epiloom.engine.score.Standings;
import org.epiloom.engine.study.MetricColumn;
import org.epiloom.engine.study.Study;

/** Writes the leaderboard and its breakdown. */
record StandingsFiles(Study study, Standings standings) {
    static final List<String> PLACING = List.of("rank", "missed");

    void write(Path folder) throws IOException {
        boolean skills = standings.forecast().hasSkills();
        try (CsvOut out = ResultTable.LEADERBOARD.create(
                folder, standings.metrics(), withSkill(afterMetrics(study.metrics()), skills))) {
            leaderboard(out, "forecast", standings.forecast(), skills);
            leaderboard(out, "fit", standings.fit(), skills);
        }
        writeBreakdown(folder);
    }

    private void writeBreakdown(Path folder) throws IOException {
        boolean skills = Stream.of(standings.byHorizon(), standings.byRegion(), standings.byOrigin())
                .flatMap(boards -> boards.values().stream())
                .anyMatch(Leaderboard::hasSkills);
        try (CsvOut out = ResultTable.BREAKDOWN.create(folder, standings.metrics(), withSkill(PLACING, skills))) {
            standings
                    .byHorizon()
                    .forEach((horizon, board) -> breakdown(out, "horizon", horizon.toString(), board, skills));
            standings.byRegion().forEach((region, board) -> breakdown(out, "location", region, board, skills));
            standings
                    .byOrigin()
                    .forEach((origin, board) -> breakdown(out, "origin_date", origin.toString(), board, skills));
        }
    }

    static List<String> withSkill(List<String> columns, boolean skills) {
        return skills
                ? Stream.concat(columns.stream(), Stream.of("pairwise_skill")).toList()
                : columns;
    }

    private static void endRow(CsvOut out, Leaderboard.Row row, boolean skills) {
        (skills ? out.number(row.skill()) : out).endRow();
    }

    /** Returns the leaderboard's columns that follow the metrics' own. */
    static List<String> afterMetrics(List<MetricColumn> metrics) {
        List<String> columns = new ArrayList<>(PLACING);
        for (MetricColumn metric : metrics) {
            columns.add(metric.name() + "_n");
            if (hasInterval(metric)) {
                columns.addAll(List.of(metric.name() + "_lower", metric.name() + "_upper"));
            }
        }
        return columns;
    }

    private static boolean hasInterval(MetricColumn column) {
        return column.metric().basis() == Metric.Basis.BASELINE;
    }

    private void leaderboard(CsvOut out, String sample, Leaderboard board, boolean skills) {
        for (Leaderboard.Row row : board.rows()) {
            figures(out.text(row.model()).text(sample), row);
            for (int metric = 0; metric < row.cells().size(); metric++) {
                Leaderboard.Cell cell = row.cells().get(metric);
                out.count(cell.n());
                if (hasInterval(study.metrics().get(metric))) {
                    out.number(cell.interval().map(Leaderboard.Interval::lower).orElse(Double.NaN))
                            .number(cell.interval()
                                    .map(Leaderboard.Interval::upper)
                                    .orElse(Double.NaN));
                }
            }
            endRow(out, row, skills);
        }
    }

    private static void breakdown(CsvOut out, String by, String group, Leaderboard board, boolean skills) {
        for (Leaderboard.Row row : board.rows()) {
            endRow(figures(out.text(by).text(group).text(row.model()), row), row, skills);
        }
    }

    private static CsvOut figures(CsvOut out, Leaderboard.Row row) {
        out.count(row.n());
        row.cells().forEach(cell -> out.number(cell.value()));
        return out.number(row.rank().isPresent() ? row.rank().getAsInt() : Double.NaN)
                .count(row.missed());
    }
}
