package org.epiloom.data.table;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epiloom.api.option.Node;

/**
 * Joins a header of two rows, such as places above signals. A column is named by its upper cell, a space and its lower
 * cell. An upper cell also stands over the columns to its right that have none.
 */
public final class StackedHeader {
    private StackedHeader() {}

    /** Returns the first two rows that together name all these columns. */
    public static Optional<Header> having(List<Node> columns, TableFile table) {
        List<Header> rows = table.candidates();
        return IntStream.range(1, rows.size())
                .filter(i -> rows.get(i - 1).sheet().equals(rows.get(i).sheet()))
                .mapToObj(i -> of(rows.get(i - 1), rows.get(i)))
                .filter(header -> header.count(columns) == columns.size())
                .findFirst();
    }

    public static Header of(Header upper, Header lower) {
        Row names = new Row(lower.sheet().file());
        names.begin(lower.row().line());
        String group = "";
        for (int i = 0; i < Math.max(upper.row().size(), lower.row().size()); i++) {
            String above = upper.row().text(i);
            String below = lower.row().text(i);
            if (below.isEmpty() || below.equals(above)) {
                names.add(above);
                group = "";
            } else {
                group = above.isEmpty() ? group : above;
                names.add(group + " " + below);
            }
        }
        return new Header(lower.sheet(), names);
    }
}
