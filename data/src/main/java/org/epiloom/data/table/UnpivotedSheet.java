package org.epiloom.data.table;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.epiloom.api.option.InvalidInputException;

/**
 * A table with a row for each filled cell of some columns. That row has the cells to their left, the column's name and
 * the value. Other columns to the right, such as totals, are left out.
 */
public final class UnpivotedSheet implements Sheet {
    private final Header wide;
    private final List<Integer> columns;
    private final Row names;

    private UnpivotedSheet(Header wide, List<Integer> columns, String name) {
        this.wide = wide;
        this.columns = List.copyOf(columns);
        names = labels(wide.row());
        names.add(name);
        names.add("value");
    }

    /** Returns the header of the long table, where {@code name} heads the names of these columns. */
    public static Header of(Header wide, List<Integer> columns, String name) {
        UnpivotedSheet sheet = new UnpivotedSheet(wide, columns, name);
        return new Header(sheet, sheet.names);
    }

    @Override
    public String file() {
        return wide.sheet().file();
    }

    @Override
    public Optional<String> name() {
        return wide.sheet().name();
    }

    @Override
    public boolean isCommaSeparated() {
        return wide.sheet().isCommaSeparated();
    }

    @Override
    public void scan(Predicate<Row> visitor) {
        if (visitor.test(names)) {
            wide.sheet().scan(row -> row.line() <= names.line() || visit(row, visitor));
        }
    }

    private boolean visit(Row row, Predicate<Row> visitor) {
        if (name().isEmpty() && !IntStream.range(wide.row().size(), row.size()).allMatch(row::isEmpty)) {
            throw new InvalidInputException(row.position(), Body.tooManyCells(wide));
        }
        return columns.stream().filter(column -> !row.isEmpty(column)).allMatch(column -> {
            Row single = labels(row);
            copy(wide.row(), column, single);
            copy(row, column, single);
            return visitor.test(single);
        });
    }

    private Row labels(Row row) {
        Row labels = new Row(file());
        labels.begin(row.line());
        IntStream.range(0, columns.get(0)).forEach(column -> copy(row, column, labels));
        return labels;
    }

    private static void copy(Row from, int column, Row to) {
        if (from.isMerged(column)) {
            to.markMerged(to.size());
        }
        if (from.isStoredNumber(column)) {
            to.addNumber(from.text(column));
        } else {
            to.add(from.text(column));
        }
    }
}
