package org.epiloom.report.wording;

import java.util.ArrayList;
import java.util.List;
import org.epiloom.api.score.Metric;
import org.epiloom.engine.score.Leaderboard;
import org.epiloom.engine.score.Standings;
import org.epiloom.engine.study.MetricColumn;
import org.epiloom.engine.study.Study;

/** What a reader of a leaderboard could otherwise miss, a sentence each. */
public final class Caveats {
    private Caveats() {}

    public static List<String> of(Study study, Standings standings) {
        Leaderboard board = standings.forecast();
        List<String> caveats = new ArrayList<>();
        long common = board.rows().stream().mapToLong(Leaderboard.Row::n).max().orElse(0);
        if (board.pairwise()) {
            if (board.rows().stream().anyMatch(row -> row.rank().isPresent() && row.missed() > 0)) {
                caveats.add("The models forecast different targets, so they are ranked by pairwise skill: each pair is"
                        + " compared on the targets that both forecast. Averages are over each model's own targets,"
                        + " so they can be compared only between models that forecast the same ones.");
            }
        } else if (common > 0 && common < board.targets()) {
            caveats.add("Averages and ranks use the " + common + " of " + board.targets()
                    + " targets that every ranked model forecast.");
        }
        board.rows().stream()
                .filter(row -> row.rank().isEmpty())
                .forEach(row -> caveats.add(row.model() + " is not ranked: " + whyUnranked(row, board) + "."));
        for (int metric = 0; metric < study.metrics().size(); metric++) {
            MetricColumn column = study.metrics().get(metric);
            String fault = standings.faults().get(column.name());
            long scored = mostScored(board, metric);
            if (fault != null) {
                caveats.add("The metric " + column.name() + " broke, and its figures are incomplete: " + fault + ".");
            } else if (column.metric().basis() == Metric.Basis.OWN && scored < common && !board.pairwise()) {
                caveats.add(column.name() + " has no value for " + (common - scored) + " of the " + common
                        + " targets, and leaves them out.");
            }
        }
        return List.copyOf(caveats);
    }

    private static long mostScored(Leaderboard board, int metric) {
        return board.rows().stream()
                .mapToLong(row -> row.cells().get(metric).n())
                .max()
                .orElse(0);
    }

    private static String whyUnranked(Leaderboard.Row row, Leaderboard board) {
        if (row.missed() == board.targets()) {
            return "it forecast none of the targets";
        }
        if (board.pairwise()) {
            return "it has no " + board.rankedBy().orElseThrow() + " for any target that another model has one for";
        }
        return row.n() == 0
                ? "it forecast none of the targets that the others share"
                : "it has no " + board.rankedBy().orElse("figure");
    }
}
