package org.epiloom.models.standard.compartments;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.epiloom.api.flow.Axis;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Table;

/** Reads contacts that name their levels: as rows of from, to and contacts a day, or as a matrix with a header of regions. */
final class ContactPairs {
    private ContactPairs() {}

    /** A matrix of two levels with their names in its first column has three columns too, but a header of just those names. */
    static boolean arePairs(Table table, List<String> levels) {
        List<Table.Row> rows = table.rows();
        Table.Row last = rows.get(rows.size() - 1);
        if (rows.stream().anyMatch(row -> row.cells().size() != 3)) {
            return false;
        }
        boolean namesTwo = rows.size() == 3
                && Set.copyOf(rows.get(0).cells().subList(1, 3))
                        .equals(Set.copyOf(
                                List.of(rows.get(1).cells().get(0), last.cells().get(0))));
        return !table.cell(last, 1).isNumber()
                || (!namesTwo
                        && (levels.isEmpty()
                                ? rows.size() > 4
                                        || (rows.size() != 4
                                                && !table.cell(rows.get(0), 2).isNumber())
                                : levels.containsAll(last.cells().subList(0, 2))
                                        && rows.size() != levels.size()
                                        && rows.size() != levels.size() + 1));
    }

    static List<Axis.Contact> read(Table table, List<String> levels) {
        List<Axis.Contact> pairs = new ArrayList<>();
        Set<List<String>> seen = new HashSet<>();
        for (Table.Row row : table.rows()
                .subList(
                        table.cell(table.rows().get(0), 2).isNumber() ? 0 : 1,
                        table.rows().size())) {
            List<String> ends = IntStream.range(0, 2)
                    .mapToObj(column -> table.cell(row, column))
                    .map(cell -> levels.isEmpty() ? cell.asText() : cell.asChoice("level", levels))
                    .toList();
            if (!seen.add(ends)) {
                throw new InvalidInputException(
                        table.cell(row, 0).position(),
                        "the contacts of " + ends.get(0) + " with " + ends.get(1) + " are listed twice");
            }
            pairs.add(new Axis.Contact(ends.get(0), ends.get(1), ContactMatrix.number(table.cell(row, 2))));
        }
        return pairs;
    }

    /** Returns the names that a matrix gives its levels, or none. */
    static List<String> labels(Table table) {
        List<Table.Row> rows = table.rows();
        int width = rows.get(rows.size() - 1).cells().size();
        List<String> top = rows.get(0).cells();
        if (width > rows.size()) {
            return rows.stream().map(row -> row.cells().get(0)).toList();
        }
        boolean corner = rows.size() == width && !table.cell(rows.get(0), 0).isNumber();
        return corner ? top.subList(top.size() - width + 1, top.size()) : rows.size() > width ? top : List.of();
    }

    static List<Axis.Contact> of(double[][] matrix, List<String> levels) {
        return IntStream.range(0, matrix.length)
                .boxed()
                .flatMap(row -> IntStream.range(0, matrix.length)
                        .mapToObj(column -> new Axis.Contact(levels.get(row), levels.get(column), matrix[row][column])))
                .toList();
    }
}
