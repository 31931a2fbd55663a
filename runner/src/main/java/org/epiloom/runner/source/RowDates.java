package org.epiloom.runner.source;

import java.util.List;
import java.util.stream.Stream;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;
import org.epiloom.runner.cell.DateColumn;
import org.epiloom.runner.cell.Spelling;
import org.epiloom.runner.table.Header;
import org.epiloom.runner.table.Row;

/** The dates of a table's rows, from one column, or from a year's and a week's. */
final class RowDates {
    private final int[] columns;
    private final DateColumn dates;

    RowDates(Node date, Header header, Spelling spelling) {
        columns = columns(date).stream().mapToInt(header::column).toArray();
        dates = new DateColumn(spelling, date instanceof Node.Mapping);
    }

    static List<Node> columns(Node date) {
        if (!(date instanceof Node.Mapping week)) {
            return List.of(date);
        }
        Problems problems = new Problems();
        week.allowOnly(Source.WEEK_KEYS, problems);
        problems.throwIfAny();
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

    int[] days() {
        return dates.days();
    }

    boolean isWeeks() {
        return dates.isWeeks();
    }
}
