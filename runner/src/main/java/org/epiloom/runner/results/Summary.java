package org.epiloom.runner.results;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epiloom.engine.score.Leaderboard;
import org.epiloom.engine.score.Standings;
import org.epiloom.engine.study.Contender;
import org.epiloom.engine.study.Study;

/** What the terminal shows of a finished run: the verdict and a compact leaderboard. */
public final class Summary {
    private static final int WIDTH = 100;
    private static final Pattern LINE = Pattern.compile("\\S.{0," + (WIDTH - 1) + "}(?= |$)|\\S+");
    private static final Pattern CONTROL = Pattern.compile("\\p{Cc}");

    private Summary() {}

    public static void print(Study study, Standings standings, PrintWriter out) {
        if (study.question().isSimulation()) {
            paragraph(simulated(study), out);
        } else {
            paragraph(standings.verdict(), out);
            if (standings.forecast().rows().isEmpty()) {
                table(
                        "How closely each model fits its training data, which is no measure of forecasting:",
                        standings.metrics(),
                        standings.fit(),
                        out);
            } else {
                table(scored(study, standings), standings.metrics(), standings.forecast(), out);
            }
            if (!standings.caveats().isEmpty()) {
                out.println();
            }
            standings.caveats().forEach(caveat -> paragraph(caveat, out));
        }
        out.flush();
    }

    public static String simulated(Study study) {
        return "Simulated " + study.models().stream().map(Contender::name).collect(Collectors.joining(", "))
                + " from " + study.lastOrigin() + " to "
                + study.data()
                        .period()
                        .plus(study.lastOrigin(), study.question().horizon())
                + ". There is no data, so nothing is scored.";
    }

    /** Returns a sentence that introduces the forecast leaderboard. */
    public static String scored(Study study, Standings standings) {
        return "Forecasts of " + study.question().target() + " in "
                + plural(standings.byRegion().size(), "region")
                + " from " + plural(standings.byOrigin().size(), "origin") + ", up to "
                + plural(
                        Collections.max(standings.byHorizon().keySet()),
                        study.data().period().name().toLowerCase(Locale.ROOT))
                + " ahead:";
    }

    public static String plural(int count, String noun) {
        return count + " " + noun + (count == 1 ? "" : "s");
    }

    /** Returns the positions of the metrics for which some model has a figure. */
    public static List<Integer> shownMetrics(List<String> metrics, Leaderboard board) {
        return IntStream.range(0, metrics.size())
                .filter(metric -> board.rows().stream()
                        .anyMatch(row -> !Double.isNaN(row.cells().get(metric).value())))
                .boxed()
                .toList();
    }

    public static String rank(Leaderboard.Row row) {
        return row.rank().isPresent() ? Integer.toString(row.rank().getAsInt()) : "-";
    }

    private static void table(String heading, List<String> metrics, Leaderboard board, PrintWriter out) {
        if (board.rankedBy().isEmpty()) {
            return;
        }
        List<List<String>> columns = new ArrayList<>();
        columns.add(column("", board, Summary::rank, false));
        columns.add(column("model", board, row -> printable(row.model()), true));
        shownMetrics(metrics, board)
                .forEach(metric -> columns.add(column(
                        printable(metrics.get(metric)),
                        board,
                        row -> cell(row.cells().get(metric)),
                        false)));
        columns.add(column("n", board, row -> Long.toString(row.n()), false));
        columns.add(column("missed", board, row -> Long.toString(row.missed()), false));
        out.println();
        paragraph(heading, out);
        IntStream.rangeClosed(0, board.rows().size())
                .mapToObj(
                        line -> columns.stream().map(column -> column.get(line)).collect(Collectors.joining("  ")))
                .forEachOrdered(out::println);
    }

    private static List<String> column(
            String title, Leaderboard board, Function<Leaderboard.Row, String> cell, boolean left) {
        List<String> cells =
                Stream.concat(Stream.of(title), board.rows().stream().map(cell)).toList();
        int width = cells.stream().mapToInt(String::length).max().orElseThrow();
        return cells.stream()
                .map(text -> left ? text + " ".repeat(width - text.length()) : " ".repeat(width - text.length()) + text)
                .toList();
    }

    /** Returns a figure, with its interval if it has one. */
    public static String cell(Leaderboard.Cell cell) {
        return number(cell.value())
                + cell.interval()
                        .map(interval -> " (" + number(interval.lower()) + " to " + number(interval.upper()) + ")")
                        .orElse("");
    }

    /** Three significant digits, and whole numbers in full up to ten million. */
    private static String number(double value) {
        double size = Math.abs(value);
        if (!Double.isFinite(value)) {
            return Double.isNaN(value) ? "-" : "infinite";
        }
        return String.format(Locale.ROOT, size >= 99.95 && size < 1e7 ? "%.0f" : "%.3g", value);
    }

    private static void paragraph(String text, PrintWriter out) {
        LINE.matcher(printable(text)).results().forEachOrdered(line -> out.println(line.group()));
    }

    /** A name from a file must not be able to steer the terminal. */
    private static String printable(String text) {
        return CONTROL.matcher(text).replaceAll(" ");
    }
}
