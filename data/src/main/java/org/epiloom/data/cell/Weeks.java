package org.epiloom.data.cell;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.TemporalAdjusters;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.data.table.Row;

/** Numbered weeks. Week 1 holds 4 January in both the MMWR calendar, which ends weeks on Saturday, and the ISO one. */
final class Weeks {
    /** Needs no column of weeks to be told from a date. */
    static final Pattern MARKED = Pattern.compile("(?i)(\\d{4})[- ]?W(\\d{1,2})");

    private static final Pattern NUMBERED =
            Pattern.compile("(?i)(\\d{4})(?:\\.0)?[-/_ ]*+(?:W|EW|KW|week ?)?(\\d{1,2})(?:\\.0)?");

    private Weeks() {}

    static boolean isWeek(String text) {
        return NUMBERED.matcher(text).matches();
    }

    /** Returns the last day of the week that a cell gives by year and number. */
    static LocalDate end(Node.Text cell, DayOfWeek weekEnds) {
        Matcher parts = NUMBERED.matcher(cell.text());
        if (!parts.matches()) {
            throw new InvalidInputException(
                    cell.position(),
                    "expected a year and a week, such as 2020 and 14, but found " + Row.quote(cell.text()));
        }
        int year = Integer.parseInt(parts.group(1));
        int week = Integer.parseInt(parts.group(2));
        LocalDate end = firstEnd(year, weekEnds).plusWeeks(week - 1);
        if (week < 1 || !end.isBefore(firstEnd(year + 1, weekEnds))) {
            throw new InvalidInputException(
                    cell.position(),
                    year + " has no week " + week + " when weeks end on "
                            + weekEnds.name().toLowerCase(Locale.ROOT)
                            + ". Set week_ends: saturday for MMWR weeks, or sunday for ISO weeks");
        }
        return end;
    }

    private static LocalDate firstEnd(int year, DayOfWeek weekEnds) {
        return LocalDate.of(year, 1, 4).with(TemporalAdjusters.nextOrSame(weekEnds));
    }
}
