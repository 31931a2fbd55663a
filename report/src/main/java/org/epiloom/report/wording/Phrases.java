package org.epiloom.report.wording;

import java.time.LocalDate;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.epiloom.data.cell.RoundedNumber;
import org.epiloom.engine.score.Leaderboard;
import org.epiloom.engine.score.Standings;
import org.epiloom.engine.study.Study;

/** A run and its leaderboard in words and rounded figures. */
public final class Phrases {
    private Phrases() {}

    /** Returns the date of the last horizon from the last origin. */
    public static LocalDate end(Study study) {
        return study.data().period().plus(study.lastOrigin(), study.question().horizon());
    }

    /** Returns " in" and a region, or nothing where the data has no regions. */
    public static String place(Study study, String region) {
        return hasRegions(study) ? " in " + region : "";
    }

    public static boolean hasRegions(Study study) {
        return !study.data().regions().equals(List.of("all"));
    }

    /** Returns text as a sentence opens with it. A name such as {@code pH} or {@code i} keeps its case. */
    public static String opening(String text) {
        return text.matches("(?s)[a-z]{2}.*") ? Character.toUpperCase(text.charAt(0)) + text.substring(1) : text;
    }

    public static String and(List<String> parts) {
        int last = parts.size() - 1;
        return last == 0
                ? parts.get(0)
                : String.join(", ", parts.subList(0, last)) + (last > 1 ? ", and " : " and ") + parts.get(last);
    }

    /** Returns a sentence that introduces the forecast leaderboard. */
    public static String scored(Study study, Standings standings) {
        return "Forecasts of " + study.question().target() + " in "
                + plural(standings.byRegion().size(), "region")
                + " from " + plural(standings.byOrigin().size(), "origin") + ", up to "
                + plural(Collections.max(standings.byHorizon().keySet()), period(study))
                + " ahead:";
    }

    public static String period(Study study) {
        return study.data().period().name().toLowerCase(Locale.ROOT);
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

    /** Returns the heading of a leaderboard's pairwise skills. */
    public static String skill(Leaderboard board) {
        return "pairwise " + board.rankedBy().orElse("skill");
    }

    public static String rank(Leaderboard.Row row) {
        return row.rank().isPresent() ? Integer.toString(row.rank().getAsInt()) : "-";
    }

    /** Returns a figure, with its interval if it has one. */
    public static String cell(Leaderboard.Cell cell) {
        return cell.interval()
                .map(interval -> estimate(cell.value(), interval.lower(), interval.upper(), Phrases::number))
                .orElse(number(cell.value()));
    }

    public static String number(double value) {
        return RoundedNumber.of(value);
    }

    /** Returns a number for a sentence: three significant digits, and whole numbers in full with their thousands marked. */
    public static String readable(double value) {
        double size = Math.abs(value);
        return size < 1e15 && (size >= 99.95 || value == Math.rint(value))
                ? String.format(Locale.ROOT, "%,d", Math.round(value))
                : number(value);
    }

    /** Returns an expected number of people: whole from 10 on, and to one decimal below that. */
    public static String count(double value) {
        double tenths = Math.floor(10 * value + 0.5);
        return Math.abs(tenths) < 100 && tenths % 10 != 0
                ? Double.toString(tenths / 10)
                : readable(Math.floor(value + 0.5));
    }

    public static String percent(double share) {
        return (share > 0 && share < 0.01 ? number(100 * share) : Long.toString(Math.round(100 * share))) + "%";
    }

    /** Returns a readable number, with its interval if it has one. */
    public static String estimate(double value, double lower, double upper) {
        return estimate(value, lower, upper, Phrases::readable);
    }

    public static String estimate(double value, double lower, double upper, DoubleFunction<String> format) {
        return format.apply(value)
                + (Double.isNaN(lower + upper) ? "" : " (" + format.apply(lower) + " to " + format.apply(upper) + ")");
    }
}
