package org.epiloom.api.option;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * A file of rows and cells, read for a plugin. Empty rows are dropped and cells are trimmed.
 *
 * @param file the file's name, for messages
 * @param rows all rows, with the header first if the file has one
 */
public record Table(String file, List<Row> rows) {
    /** Copies the list, unless it is still in its file. */
    public Table {
        rows = rows instanceof Stored ? rows : List.copyOf(rows);
    }

    /**
     * Shows the visitor each row, the header first, until it returns false. Unlike {@link #rows()}, this keeps no row of
     * a large file in memory. Both throw {@link InvalidInputException} if the file cannot be read.
     */
    public void scan(Predicate<Row> visitor) {
        if (rows instanceof Stored stored) {
            stored.scan(visitor);
            return;
        }
        for (Row row : rows) {
            if (!visitor.test(row)) {
                return;
            }
        }
    }

    /** Returns the index of the first row's cell that has this name, in any letter case. */
    public OptionalInt column(String name) {
        List<String> header = rows.isEmpty() ? List.of() : rows.get(0).cells();
        return IntStream.range(0, header.size())
                .filter(i -> header.get(i).equalsIgnoreCase(name))
                .findFirst();
    }

    /** Returns a cell with its position, to be read as a number or a date. A cell past the row's end is empty. */
    public Node.Text cell(Row row, int column) {
        String text = column < row.cells().size() ? row.cells().get(column) : "";
        return new Node.Text(text, new Position(file, row.line(), column + 1));
    }

    /** Rows that stay in their file until they are asked for. The framework implements this. */
    public interface Stored extends List<Row> {
        /** Reads the file, and shows the visitor each row until it returns false. */
        void scan(Predicate<Row> visitor);

        /** Returns the SHA-256 of the file. */
        String sha256();
    }

    /**
     * One row.
     *
     * @param line its line in the file, from 1
     * @param cells its cells
     */
    public record Row(int line, List<String> cells) {
        /** Copies the list. */
        public Row {
            cells = List.copyOf(cells);
        }
    }
}
