package org.epiloom.data.source;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.epiloom.api.data.Period;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;
import org.epiloom.data.cell.Cadence;
import org.epiloom.data.cell.DateColumn;
import org.epiloom.data.cell.Spelling;
import org.epiloom.data.table.Header;
import org.epiloom.data.table.Row;

/** The dates of a table's rows, from one column, or from a year's and a week's or month's, and perhaps a day's. */
final class RowDates {
    private static final int DAYS_TO_WEEKS_END = 6;
    private static final List<String> WITHIN_YEAR = List.of("week", "month");

    private final Node date;
    private final boolean startsWeeks;
    private final Period numbered;
    private final int[] columns;
    private final DateColumn dates;

    RowDates(Node date, Header header, Spelling spelling) {
        columns = columns(date).stream().mapToInt(header::column).toArray();
        this.date = date;
        startsWeeks = has(WeekStarts.KEY);
        numbered = has("month") && !has("day") ? Period.MONTH : has("week") ? Period.WEEK : Period.DAY;
        dates = new DateColumn(spelling, numbered);
    }

    private boolean has(String key) {
        return date instanceof Node.Mapping keys && keys.find(key).isPresent();
    }

    static List<Node> columns(Node date) {
        if (!(date instanceof Node.Mapping keys)) {
            return List.of(date);
        }
        Problems problems = new Problems();
        keys.allowOnly(List.of("year", "week", "month", "day", WeekStarts.KEY), problems);
        problems.throwIfAny();
        if (keys.find(WeekStarts.KEY).isPresent()) {
            if (keys.entries().size() > 1) {
                throw new InvalidInputException(keys.position(), "give either week_starting, or a numbered week");
            }
            return List.of(keys.get(WeekStarts.KEY));
        }
        List<Node> within =
                WITHIN_YEAR.stream().flatMap(key -> keys.find(key).stream()).toList();
        if (within.size() != 1) {
            throw new InvalidInputException(keys.position(), "give either the key 'week' or the key 'month'");
        }
        if (keys.find("day").isPresent()) {
            return List.of(keys.get("year"), keys.get("month"), keys.get("day"));
        }
        return Stream.concat(keys.find("year").stream(), within.stream()).toList();
    }

    String text(Row row) {
        if (columns.length > 2) {
            return (row.text(columns[0]) + " " + row.text(columns[1]) + " " + row.text(columns[2])).strip();
        }
        return columns.length == 1 ? row.text(columns[0]) : (row.text(columns[0]) + " " + row.text(columns[1])).strip();
    }

    boolean isIn(Row row) {
        return dates.resemblesDate(text(row));
    }

    /** Returns the index that the row's date has in {@link #days()}. */
    int of(Row row) {
        return dates.add(text(row), row, columns[columns.length - 1]);
    }

    /** Reads the numbered weeks of a table's columns by one calendar: the one that a 53rd week in any of them shows. */
    static void agreeOnWeeks(List<RowDates> columns, Problems problems) {
        columns.stream()
                .flatMap(column -> column.dates.otherCalendar().stream())
                .findFirst()
                .ifPresent(evidence -> {
                    columns.forEach(column -> column.dates.endWeeksOn(evidence.weekEnds()));
                    evidence.warn(problems);
                });
    }

    /** Returns the distinct dates as days from 1970, with a week's last day for the week. */
    int[] days() {
        if (dates.isWeeks()) {
            return dates.daysOnOneWeekday();
        }
        if (startsWeeks) {
            return Arrays.stream(dates.daysOnOneWeekday())
                    .map(day -> day + DAYS_TO_WEEKS_END)
                    .toArray();
        }
        return numbered == Period.MONTH
                ? Arrays.stream(dates.days()).map(Cadence::monthEnd).toArray()
                : dates.days();
    }

    /**
     * Returns what the rows stand for.
     *
     * @param enough how many dates it takes for their spacing to show weeks
     */
    Spacing spacing(Source source, int enough) {
        Optional<Period> said =
                Optional.of(startsWeeks ? Period.WEEK : numbered).filter(period -> period != Period.DAY);
        String name = columns(date).get(0).asText().toLowerCase(Locale.ROOT);
        return Spacing.of(dates, said, name, source, enough);
    }

    /** Warns, of rows that were found to be weekly, if their column's name says that it holds first days. */
    void warnIfWeeksStart(Problems problems) {
        if (date instanceof Node.Text && !dates.isWeeks() && WeekStarts.maySay(date.asText())) {
            problems.warning(
                    date.position(),
                    "the dates in " + Row.quote(date.asText())
                            + " are read as the last days of their weeks. If they are the first days, every date is six days early: write date: {week_starting: COLUMN}");
        }
    }
}
