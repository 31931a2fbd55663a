package org.epiloom.data.source;

import java.util.List;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;
import org.epiloom.data.cell.NumberColumn;
import org.epiloom.data.cell.Spelling;
import org.epiloom.data.table.Header;
import org.epiloom.data.table.Row;

/** Some columns of numbers in one table. */
final class Numbers {
    private final int[] columns;
    private final List<NumberColumn> readers;

    Numbers(List<Node> names, Header header, Spelling spelling) {
        columns = names.stream().mapToInt(header::column).toArray();
        readers = names.stream()
                .map(name -> new NumberColumn(spelling, header.sheet().isCommaSeparated()))
                .toList();
    }

    int size() {
        return columns.length;
    }

    double[] read(Row row) {
        double[] values = new double[columns.length];
        for (int i = 0; i < columns.length; i++) {
            values[i] = readers.get(i).read(row, columns[i]);
        }
        return values;
    }

    /** Warns of merged cells in the first columns. */
    void warnOfMerges(int count, Problems problems) {
        readers.subList(0, count).forEach(reader -> reader.warnOfMerges(problems));
    }

    /** Decides each column's decimal mark, and returns whether the table must be read again. */
    boolean settle() {
        Problems problems = new Problems();
        boolean again = false;
        for (NumberColumn reader : readers) {
            again |= problems.attempt(reader::settle).orElse(false);
        }
        problems.throwIfAny();
        return again;
    }
}
