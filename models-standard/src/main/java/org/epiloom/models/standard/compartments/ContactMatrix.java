package org.epiloom.models.standard.compartments;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.epiloom.api.flow.Axis;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Table;

/** Reads contacts as rows of numbers. In a file, the groups' names may head the columns, the rows or both, in any order. */
final class ContactMatrix {
    private ContactMatrix() {}

    /** Returns an axis with the contacts that a scenario gives it. */
    static Axis addTo(Axis axis, Node given) {
        List<String> levels = List.copyOf(axis.sizes().keySet());
        if (given instanceof Node.Tables file && ContactPairs.arePairs(only(file), levels)) {
            return axis.withContacts(ContactPairs.read(only(file), levels));
        }
        if (!axis.isRegions()) {
            return axis.withContacts(read(given, levels));
        }
        // The regions are known only later, so names are kept as pairs, and rows without names stay rows.
        List<String> labels = given instanceof Node.Tables file ? ContactPairs.labels(only(file)) : List.of();
        int size = given instanceof Node.Tables file
                ? only(file).rows().size()
                : given.asList().size();
        return labels.isEmpty()
                ? axis.withContacts(read(given, Collections.nCopies(size, "")))
                : axis.withContacts(ContactPairs.of(read(given, labels), labels));
    }

    static double[][] read(Node given, List<String> groups) {
        if (given instanceof Node.Tables file) {
            return read(only(file), groups);
        }
        List<List<Node>> rows = given.asList().stream().map(Node::asList).toList();
        checkSize(given.position(), "rows", rows.size(), groups);
        return rows.stream().map(row -> numbers(row, given.position(), groups)).toArray(double[][]::new);
    }

    static Table only(Node.Tables file) {
        if (file.tables().size() != 1 || file.tables().get(0).rows().isEmpty()) {
            throw new InvalidInputException(file.position(), "'" + file.path() + "' must be one file with some rows");
        }
        return file.tables().get(0);
    }

    private static double[][] read(Table table, List<String> groups) {
        int size = groups.size();
        List<List<Node>> rows = new ArrayList<>();
        for (Table.Row row : table.rows()) {
            rows.add(IntStream.range(0, row.cells().size())
                    .<Node>mapToObj(column -> table.cell(row, column))
                    .toList());
        }
        List<Node> top = rows.get(0);
        boolean hasHeader = rows.size() > size || !((Node.Text) top.get(top.size() - 1)).isNumber();
        List<Node> header = hasHeader ? rows.remove(0) : List.of();
        checkSize(Position.of(table.file()), "rows of numbers", rows.size(), groups);
        boolean labelled =
                rows.get(0).size() > size || !((Node.Text) rows.get(0).get(0)).isNumber();
        int[] rowOrder = order(labelled ? rows.stream().map(row -> row.get(0)).toList() : List.of(), groups);
        int[] columnOrder =
                hasHeader ? order(header.subList(Math.max(0, header.size() - size), header.size()), groups) : rowOrder;
        // Names along one side of a square matrix give the order of the other side too.
        rowOrder = labelled ? rowOrder : columnOrder;
        double[][] contacts = new double[size][size];
        for (int i = 0; i < size; i++) {
            List<Node> row = rows.get(i);
            double[] values = numbers(
                    row.subList(labelled ? 1 : 0, row.size()), row.get(0).position(), groups);
            for (int j = 0; j < size; j++) {
                contacts[rowOrder[i]][columnOrder[j]] = values[j];
            }
        }
        return contacts;
    }

    /** Returns the group that each label names. Without labels, the order is that of the groups. */
    private static int[] order(List<Node> labels, List<String> groups) {
        if (labels.isEmpty()) {
            return IntStream.range(0, groups.size()).toArray();
        }
        checkSize(labels.get(0).position(), "names", labels.size(), groups);
        Set<String> seen = new HashSet<>();
        for (Node label : labels) {
            if (!seen.add(label.asChoice("group", groups))) {
                throw new InvalidInputException(
                        label.position(), "the contacts name the group '" + label.asText() + "' twice");
            }
        }
        return labels.stream().mapToInt(label -> groups.indexOf(label.asText())).toArray();
    }

    private static double[] numbers(List<Node> row, Position position, List<String> groups) {
        checkSize(row.isEmpty() ? position : row.get(0).position(), "numbers in this row", row.size(), groups);
        return row.stream().mapToDouble(ContactMatrix::number).toArray();
    }

    static double number(Node cell) {
        if (cell.asNumber() < 0) {
            throw new InvalidInputException(cell.position(), "a number of contacts cannot be below zero");
        }
        return cell.asNumber();
    }

    private static void checkSize(Position position, String what, int found, List<String> groups) {
        if (found != groups.size()) {
            throw new InvalidInputException(
                    position,
                    "the contacts have " + found + " " + what + ", but there are " + groups.size() + " groups");
        }
    }
}
