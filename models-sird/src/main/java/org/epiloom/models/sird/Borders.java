package org.epiloom.models.sird;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.epiloom.api.option.Table;

/** Which places border each other, as the option {@code neighbours} gives it. */
final class Borders {
    private static final Pattern NUMERIC_CODE = Pattern.compile("0*(\\d+?)(\\.0)?");
    private static final int MOST_REGIONS_NAMED = 8;

    private final Map<String, Set<String>> neighbours = new TreeMap<>();
    private final UnaryOperator<String> key;
    private final String source;
    private final Position position;

    private Borders(UnaryOperator<String> key, String source, Position position) {
        this.key = key;
        this.source = source;
        this.position = position;
    }

    static Borders read(Node given) {
        if (given instanceof Node.Tables files) {
            Borders borders = new Borders(Borders::plainCode, files.path(), given.position());
            // A header needs no care: it is a border between two places that are not in the scenario.
            for (Table table : files.tables()) {
                table.rows().forEach(row -> borders.add(row.cells(), new Position(table.file(), row.line(), 0)));
            }
            return borders;
        }
        if (given instanceof Node.Sequence pairs) {
            Borders borders = new Borders(Borders::plainCode, "the list", given.position());
            pairs.items()
                    .forEach(pair ->
                            borders.add(pair.asList().stream().map(Node::asText).toList(), pair.position()));
            return borders;
        }
        if (given instanceof Node.Text word && word.text().equals(UsStates.KEYWORD)) {
            Borders borders = new Borders(name -> UsStates.postalCode(plainCode(name)), word.text(), given.position());
            UsStates.borders().forEach(pair -> borders.add(pair, given.position()));
            return borders;
        }
        throw new InvalidInputException(
                given.position(),
                "neighbours: expected us-states, a file, or a list of pairs such as [[A, B], [B, C]]");
    }

    /** Tells of regions that the borders do not mention, since a misspelt name would look like an island. */
    void check(List<String> regions, Problems problems) {
        List<String> unknown = regions.stream()
                .filter(region -> !neighbours.containsKey(key.apply(region)))
                .toList();
        if (unknown.isEmpty() || regions.size() == 1) {
            return;
        }
        String named = unknown.stream().limit(MOST_REGIONS_NAMED).collect(Collectors.joining(", "))
                + (unknown.size() > MOST_REGIONS_NAMED
                        ? " and " + (unknown.size() - MOST_REGIONS_NAMED) + " more"
                        : "");
        if (unknown.size() == regions.size()) {
            problems.error(
                    position,
                    "neighbours: " + source + " mentions none of the regions (" + named
                            + "). Give a file of two columns, with a row for each border and the names as in the data");
        } else {
            problems.warning(
                    position,
                    "neighbours: " + source + " does not mention " + named + ", so nothing moves in or out there."
                            + " Check the spelling; in a file, a row with one name marks an island");
        }
    }

    /** Returns the chain over some regions. Borders with places outside them are left out. */
    TransitionMatrix among(List<String> regions) {
        Map<String, List<Integer>> indexes = IntStream.range(0, regions.size())
                .boxed()
                .collect(Collectors.groupingBy(index -> key.apply(regions.get(index))));
        return new TransitionMatrix(regions.stream()
                .map(region -> neighbours.getOrDefault(key.apply(region), Set.of()).stream()
                        .flatMap(neighbour -> indexes.getOrDefault(neighbour, List.of()).stream())
                        .mapToInt(Integer::intValue)
                        .toArray())
                .toArray(int[][]::new));
    }

    private void add(List<String> cells, Position row) {
        List<String> places =
                cells.stream().filter(cell -> !cell.isEmpty()).map(key).toList();
        if (places.size() > 2) {
            throw new InvalidInputException(
                    row, "expected the two regions that share a border, but found " + places.size() + " values");
        }
        for (String place : places) {
            Set<String> others = neighbours.computeIfAbsent(place, name -> new TreeSet<>());
            places.stream().filter(other -> !other.equals(place)).forEach(others::add);
        }
    }

    /** Spreadsheets write the code 01001 as 1001 or 1001.0. */
    private static String plainCode(String name) {
        Matcher number = NUMERIC_CODE.matcher(name);
        return number.matches() ? number.group(1) : name;
    }
}
