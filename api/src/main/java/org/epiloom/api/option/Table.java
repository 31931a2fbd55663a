package org.epiloom.api.option;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * A file of rows and cells, read for a plugin. Empty rows are dropped and cells are trimmed.
 *
 * @param file the file's name, for messages
 * @param rows all rows, with the header first if the file has one
 */
public record Table(String file, List<Row> rows) {
    /** Copies the list. */
    public Table {
        rows = List.copyOf(rows);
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
