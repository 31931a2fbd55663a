package org.epiloom.report.results;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.epiloom.api.score.Metric;
import org.epiloom.engine.score.Leaderboard;
import org.epiloom.engine.score.Standings;
import org.epiloom.engine.study.MetricColumn;
import org.epiloom.engine.study.Study;

/** Writes the leaderboard and its breakdown. */
record StandingsFiles(Study study, Standings standings) {
    static final List<String> PLACING = List.of("rank", "missed");

    void write(Path folder) throws IOException {
        try (CsvOut out = ResultTable.LEADERBOARD.create(folder, standings.metrics(), afterMetrics(study.metrics()))) {
            leaderboard(out, "forecast", standings.forecast());
            leaderboard(out, "fit", standings.fit());
        }
        try (CsvOut out = ResultTable.BREAKDOWN.create(folder, standings.metrics(), PLACING)) {
            standings.byHorizon().forEach((horizon, board) -> breakdown(out, "horizon", horizon.toString(), board));
            standings.byRegion().forEach((region, board) -> breakdown(out, "location", region, board));
            standings.byOrigin().forEach((origin, board) -> breakdown(out, "origin_date", origin.toString(), board));
        }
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

    private void leaderboard(CsvOut out, String sample, Leaderboard board) {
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
            out.endRow();
        }
    }

    private static void breakdown(CsvOut out, String by, String group, Leaderboard board) {
        for (Leaderboard.Row row : board.rows()) {
            figures(out.text(by).text(group).text(row.model()), row).endRow();
        }
    }

    private static CsvOut figures(CsvOut out, Leaderboard.Row row) {
        out.count(row.n());
        row.cells().forEach(cell -> out.number(cell.value()));
        return out.number(row.rank().isPresent() ? row.rank().getAsInt() : Double.NaN)
                .count(row.missed());
    }
}
