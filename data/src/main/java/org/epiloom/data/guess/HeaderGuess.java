package org.epiloom.data.guess;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.epiloom.data.cell.DateColumn;
import org.epiloom.data.cell.NumberColumn;
import org.epiloom.data.cell.Spelling;
import org.epiloom.data.table.Header;
import org.epiloom.data.table.Row;
import org.epiloom.data.table.StackedHeader;
import org.epiloom.data.table.TableFile;

/** Finds the header of an unknown table. It has two rows where one alone leaves columns without a name of their own. */
final class HeaderGuess {
    private HeaderGuess() {}

    static Header of(TableFile table, Spelling spelling) {
        Header likeliest = table.likeliestHeader();
        List<Header> rows = table.candidates().stream()
                .filter(row -> row.sheet().equals(likeliest.sheet()))
                .toList();
        int at = rows.indexOf(likeliest);
        if (at + 1 < rows.size() && isWords(rows.get(at + 1), spelling)) {
            Header below = rows.get(at + 1);
            // A title that is merged across the table stands in every cell.
            if (Set.copyOf(likeliest.names()).size() == 1
                    && likeliest.names().size() > 1
                    && !lacksNames(below, likeliest)) {
                return below;
            }
            if (lacksNames(likeliest, below)) {
                return StackedHeader.of(likeliest, below);
            }
        }
        if (at > 0 && rows.get(at - 1).names().size() > 1 && lacksNames(likeliest, rows.get(at - 1))) {
            return StackedHeader.of(rows.get(at - 1), likeliest);
        }
        return likeliest;
    }

    private static boolean isWords(Header row, Spelling spelling) {
        DateColumn dates = new DateColumn(spelling, false);
        return row.names().size() > 1
                && row.names().stream().noneMatch(cell -> NumberColumn.isNumber(cell) || dates.resemblesDate(cell));
    }

    private static boolean lacksNames(Header header, Header neighbour) {
        Row row = header.row();
        return Set.copyOf(header.names()).size() < header.names().size()
                || IntStream.range(0, neighbour.row().size())
                        .anyMatch(i -> row.isEmpty(i) && !neighbour.row().isEmpty(i));
    }
}
