package org.epiloom.data.cell;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;
import org.epiloom.data.table.Row;

/** Numbered weeks. Week 1 holds 4 January in both the MMWR calendar, which ends weeks on Saturday, and the ISO one. */
public final class Weeks {
    /** Needs no column of weeks to be told from a date. */
    static final Pattern MARKED = Pattern.compile("(?i)(\\d{4})[- ]?W(\\d{1,2})");

    private static final Pattern NUMBERED =
            Pattern.compile("(?i)(\\d{4})(?:\\.0)?[-/_ ]*+(?:W|EW|KW|week ?)?(\\d{1,2})(?:\\.0)?");

    private Weeks() {}

    /** A 53rd week, and the last weekday of the one calendar that has it. */
    public record Evidence(Node.Text cell, DayOfWeek weekEnds) {
        /** Says which calendar was taken. */
        public void warn(Problems problems) {
            String day = weekEnds.name().toLowerCase(Locale.ROOT);
            problems.warning(
                    cell.position(),
                    "only the " + (weekEnds == DayOfWeek.SUNDAY ? "ISO" : "MMWR") + " calendar has the week "
                            + Row.quote(cell.text()) + ", so weeks end on " + day + ". Set week_ends: " + day
                            + " to say so");
        }
    }

    /** Returns a week that the usual calendar lacks, if the other of the two has all the weeks. */
    static Optional<Evidence> against(DayOfWeek usual, List<Node.Text> cells) {
        DayOfWeek other = usual == DayOfWeek.SATURDAY ? DayOfWeek.SUNDAY : DayOfWeek.SATURDAY;
        return cells.stream()
                .filter(cell -> find(cell.text(), usual).isEmpty())
                .findFirst()
                .filter(odd ->
                        cells.stream().allMatch(cell -> find(cell.text(), other).isPresent()))
                .map(cell -> new Evidence(cell, other));
    }

    static boolean isWeek(String text) {
        return NUMBERED.matcher(text).matches();
    }

    /** Returns the last day of the week that a cell gives by year and number. */
    static LocalDate end(Node.Text cell, DayOfWeek weekEnds) {
        return find(cell.text(), weekEnds).orElseThrow(() -> {
            MatchResult parts = parts(cell.text());
            return new InvalidInputException(
                    cell.position(),
                    parts.group(1) + " has no week " + Integer.parseInt(parts.group(2)) + " when weeks end on "
                            + weekEnds.name().toLowerCase(Locale.ROOT)
                            + ". Set week_ends: saturday for MMWR weeks, or sunday for ISO weeks");
        });
    }

    private static Optional<LocalDate> find(String text, DayOfWeek weekEnds) {
        MatchResult parts = parts(text);
        int year = Integer.parseInt(parts.group(1));
        int week = Integer.parseInt(parts.group(2));
        return Optional.of(firstEnd(year, weekEnds).plusWeeks(week - 1))
                .filter(end -> week >= 1 && end.isBefore(firstEnd(year + 1, weekEnds)));
    }

    private static MatchResult parts(String week) {
        Matcher parts = NUMBERED.matcher(week);
        if (!parts.matches()) {
            throw new IllegalArgumentException(week + " is no numbered week");
        }
        return parts;
    }

    private static LocalDate firstEnd(int year, DayOfWeek weekEnds) {
        return LocalDate.of(year, 1, 4).with(TemporalAdjusters.nextOrSame(weekEnds));
    }
}
