package org.epiloom.report.wording;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epiloom.data.cell.RoundedNumber;
import org.epiloom.engine.score.Leaderboard;
import org.epiloom.engine.score.Standings;
import org.epiloom.engine.study.ConfiguredModel;
import org.epiloom.engine.study.Study;

/** A run and its leaderboard in words and rounded figures. */
public final class Phrases {
    private Phrases() {}

    public static String simulated(Study study) {
        return "Simulated " + study.models().stream().map(ConfiguredModel::name).collect(Collectors.joining(", "))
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
                .map(interval -> between(cell.value(), interval.lower(), interval.upper()))
                .orElse(number(cell.value()));
    }

    /** Returns a figure with the ends of its interval. */
    public static String between(double value, double lower, double upper) {
        return number(value) + " (" + number(lower) + " to " + number(upper) + ")";
    }

    public static String number(double value) {
        return RoundedNumber.of(value);
    }
}
