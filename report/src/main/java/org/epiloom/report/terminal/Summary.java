package org.epiloom.report.terminal;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import org.epiloom.engine.score.Leaderboard;
import org.epiloom.engine.score.Standings;
import org.epiloom.engine.study.Study;
import org.epiloom.report.answer.Answer;
import org.epiloom.report.answer.Passage;
import org.epiloom.report.wording.Caveats;
import org.epiloom.report.wording.Phrases;

/** What the terminal shows of a finished run: the answer, and a compact leaderboard. */
public final class Summary {
    private Summary() {}

    public static void print(Study study, Standings standings, Answer answer, PrintWriter out) {
        boolean isFirst = true;
        for (Passage passage : answer.passages()) {
            if (passage instanceof Passage.Sentences sentences) {
                if (!isFirst && sentences.weight() != Passage.Weight.CAUTION) {
                    out.println();
                }
                Terminal.paragraph(out, sentences.text());
            } else if (passage instanceof Passage.Grid grid) {
                Terminal.wideTable(out, grid.rows());
            }
            isFirst = false;
        }
        if (!study.question().isSimulation()) {
            comparison(study, standings, out);
        }
        out.flush();
    }

    private static void comparison(Study study, Standings standings, PrintWriter out) {
        if (!standings.forecast().rows().isEmpty()) {
            table(Phrases.scored(study, standings), standings.metrics(), standings.forecast(), out);
        } else if (standings.fit().rows().stream().anyMatch(row -> !row.model().equals(study.baseline()))) {
            table(
                    "How closely each model fits its training data, which is no measure of forecasting:",
                    standings.metrics(),
                    standings.fit(),
                    out);
        }
        List<String> caveats = Caveats.of(study, standings);
        if (!caveats.isEmpty()) {
            out.println();
        }
        caveats.forEach(caveat -> Terminal.paragraph(out, caveat));
    }

    private static void table(String heading, List<String> metrics, Leaderboard board, PrintWriter out) {
        if (board.rankedBy().isEmpty()) {
            return;
        }
        List<Integer> shown = Phrases.shownMetrics(metrics, board);
        List<List<String>> rows = new ArrayList<>();
        List<String> names = new ArrayList<>(shown.stream().map(metrics::get).toList());
        if (board.hasSkills()) {
            names.add(0, Phrases.skill(board));
        }
        rows.add(row("", "model", names, "n", "missed"));
        for (Leaderboard.Row row : board.rows()) {
            List<String> figures = new ArrayList<>(shown.stream()
                    .map(metric -> Phrases.cell(row.cells().get(metric)))
                    .toList());
            if (board.hasSkills()) {
                figures.add(0, Phrases.number(row.skill()));
            }
            rows.add(row(Phrases.rank(row), row.model(), figures, Long.toString(row.n()), Long.toString(row.missed())));
        }
        out.println();
        Terminal.paragraph(out, heading);
        Terminal.table(out, rows, 1);
    }

    private static List<String> row(String rank, String model, List<String> figures, String n, String missed) {
        List<String> cells = new ArrayList<>(List.of(rank, model));
        cells.addAll(figures);
        cells.addAll(List.of(n, missed));
        return cells;
    }
}
