package org.epiloom.data.source;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;
import org.epiloom.data.cell.DateHabits;
import org.epiloom.data.cell.NumberColumn;
import org.epiloom.data.cell.Spelling;
import org.epiloom.data.input.Inputs;
import org.epiloom.data.table.Body;
import org.epiloom.data.table.Header;
import org.epiloom.data.table.Row;
import org.epiloom.data.table.TableFile;

/** Reads a file of regions and their people. */
public final class PopulationTable {
    /** The keys of a population file. */
    public static final List<String> KEYS = Stream.concat(
                    TableFile.KEYS.stream(), Stream.of("region", "column", "where", "combine", "decimal", "missing"))
            .toList();

    private final Header header;
    private final Places places;
    private final Numbers numbers;
    private final Where where;
    private final boolean sums;
    private final int column;
    private final Map<Integer, Double> people = new HashMap<>();
    private boolean hasConflict;

    private PopulationTable(Node.Mapping keys, TableFile table, Problems problems) {
        where = Where.read(keys);
        sums = Combine.read(keys) == Combine.SUM;
        List<Node> columns = new ArrayList<>(Places.columns(keys));
        columns.add(keys.get("column"));
        columns.addAll(where.columns());
        header = table.header(row -> row.count(columns), problems);
        header.require(columns);
        places = new Places(keys, Naming.PLAIN, header);
        numbers = new Numbers(List.of(keys.get("column")), header, Spelling.read(keys, DateHabits.UNKNOWN));
        column = header.column(keys.get("column"));
    }

    /** Returns the regions that have people, sorted by name. */
    public static Map<String, Double> read(Node.Mapping keys, Inputs inputs, Problems problems) {
        keys.allowOnly(KEYS, problems);
        return new PopulationTable(keys, TableFile.open(keys, inputs, problems), problems).read(problems);
    }

    private Map<String, Double> read(Problems problems) {
        // Rows can be compared only once the decimal mark is settled.
        scan(numbers::read, problems);
        numbers.settle();
        scan(this::add, problems);
        List<String> names = places.names();
        Map<String, Double> byName = new TreeMap<>();
        people.forEach((region, count) -> byName.put(names.get(region), count));
        byName.values().removeIf(count -> !(count > 0));
        return byName;
    }

    private void scan(Consumer<Row> reader, Problems problems) {
        Where.Filter filter = where.in(header);
        Body.read(
                header,
                row -> NumberColumn.isNumber(row.text(column)),
                row -> {
                    if (filter.accepts(row) && places.isNamedIn(row)) {
                        reader.accept(row);
                    }
                },
                problems);
        filter.requireMatches();
    }

    private void add(Row row) {
        double count = numbers.read(row)[0];
        int region = places.of(row);
        if (count < 0) {
            throw new InvalidInputException(row.position(column), "a population cannot be negative");
        }
        if (sums) {
            people.merge(region, count, Double::sum);
        } else if (!Double.isNaN(count) && people.computeIfAbsent(region, id -> count) != count && !hasConflict) {
            // A table by age has such a row on every line, and one key mends them all.
            hasConflict = true;
            throw new InvalidInputException(
                    row.position(column),
                    "an earlier row gives " + places.names().get(region) + " another population. To add rows up, set"
                            + " combine: sum; to choose among them, set where");
        }
    }
}
