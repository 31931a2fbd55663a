package org.epiloom.data.guess;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epiloom.api.option.Node;
import org.epiloom.data.cell.DateColumn;
import org.epiloom.data.cell.Spelling;
import org.epiloom.data.table.Header;
import org.epiloom.data.table.Row;

/**
 * What the first rows of a table show of it.
 *
 * @param columns those whose names are no dates
 * @param isWide whether several names are dates
 */
record Profile(Header header, List<Column> columns, boolean isWide) {
    private static final int MOST_CELLS = 60_000_000;

    static Profile of(Header header, Spelling spelling, int mostRows) {
        DateColumn dates = new DateColumn(spelling, false);
        Row names = header.row();
        List<Column> columns = IntStream.range(0, names.size())
                .filter(i -> !names.isEmpty(i) && !dates.resemblesDate(names.text(i)))
                .mapToObj(i -> new Column(names.text(i), i, spelling))
                .toList();
        int lastLine = names.line() + Math.min(mostRows, MOST_CELLS / Math.max(1, columns.size()));
        int width = header.names().size();
        header.sheet().scan(row -> {
            boolean isNote = width > 1
                    && row.cells().stream().filter(cell -> !cell.isEmpty()).count() == 1;
            if (row.line() > names.line() && !isNote) {
                columns.forEach(column -> column.add(row));
            }
            return row.line() < lastLine;
        });
        return new Profile(header, columns, width - columns.size() > 1);
    }

    /** Returns the names of the columns of figures other than these. */
    List<String> figuresBeside(List<Node> used) {
        Set<String> keys = used.stream().map(name -> Header.key(name.asText())).collect(Collectors.toSet());
        return columns.stream()
                .filter(Column::holdsFigures)
                .map(Column::name)
                .filter(name -> !keys.contains(Header.key(name)))
                .toList();
    }
}
