package org.epiloom.data.source;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;
import org.epiloom.data.cell.DateColumn;
import org.epiloom.data.cell.Spelling;
import org.epiloom.data.table.Header;
import org.epiloom.data.table.Row;

/** The dates of a table's rows, from one column, or from a year's and a week's. */
final class RowDates {
    private static final int DAYS_TO_WEEKS_END = 6;

    private final Node date;
    private final boolean startsWeeks;
    private final int[] columns;
    private final DateColumn dates;

    RowDates(Node date, Header header, Spelling spelling) {
        columns = columns(date).stream().mapToInt(header::column).toArray();
        this.date = date;
        startsWeeks =
                date instanceof Node.Mapping week && week.find(WeekStarts.KEY).isPresent();
        dates = new DateColumn(spelling, date instanceof Node.Mapping && !startsWeeks);
    }

    static List<Node> columns(Node date) {
        if (!(date instanceof Node.Mapping week)) {
            return List.of(date);
        }
        Problems problems = new Problems();
        week.allowOnly(List.of("year", "week", WeekStarts.KEY), problems);
        problems.throwIfAny();
        if (week.find(WeekStarts.KEY).isPresent()) {
            if (week.entries().size() > 1) {
                throw new InvalidInputException(week.position(), "give either week_starting, or a numbered week");
            }
            return List.of(week.get(WeekStarts.KEY));
        }
        return Stream.concat(week.find("year").stream(), Stream.of(week.get("week")))
                .toList();
    }

    String text(Row row) {
        return columns.length == 1 ? row.text(columns[0]) : (row.text(columns[0]) + " " + row.text(columns[1])).strip();
    }

    boolean isIn(Row row) {
        return dates.resemblesDate(text(row));
    }

    /** Returns the index that the row's date has in {@link #days()}. */
    int of(Row row) {
        return dates.add(text(row), row, columns[columns.length - 1]);
    }

    /** Returns the distinct dates as days from 1970, with a week's last day for the week. */
    int[] days() {
        if (!startsWeeks || dates.isWeeks()) {
            return dates.days();
        }
        return Arrays.stream(dates.daysOnOneWeekday())
                .map(day -> day + DAYS_TO_WEEKS_END)
                .toArray();
    }

    boolean isWeeks() {
        return startsWeeks || dates.isWeeks();
    }

    /** Warns, of rows that were found to be weekly, if their column's name says that it holds first days. */
    void warnIfWeeksStart(Problems problems) {
        if (!isWeeks() && WeekStarts.maySay(date.asText())) {
            problems.warning(
                    date.position(),
                    "the dates in " + Row.quote(date.asText())
                            + " are read as the last days of their weeks. If they are the first days, every date is six days early: write date: {week_starting: COLUMN}");
        }
    }
}
