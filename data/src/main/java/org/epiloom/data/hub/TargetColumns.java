package org.epiloom.data.hub;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epiloom.api.option.Node;
import org.epiloom.data.input.Inputs;
import org.epiloom.data.table.Header;
import org.epiloom.data.table.Row;

/**
 * Where one target's observations stand in a table.
 *
 * @param region the column of the hub's location codes, unless the table is of one place
 * @param where the values by which the target's rows are known
 * @param guessed whether only a file's or a column's name speaks of the target
 */
record TargetColumns(String date, Optional<String> region, String value, Map<String, String> where, boolean guessed) {
    private static final int ROWS_SAMPLED = 200;

    /**
     * Finds the columns, if the table can hold the target.
     *
     * @param divisions the chosen values of further columns, such as an age group
     * @param given the keys of a source that the user set, and the hub's own name for its dates
     */
    static Optional<TargetColumns> find(
            Header header, Hub hub, HubTarget target, Map<String, String> divisions, Node.Mapping given) {
        HubTargets table = new HubTargets(header);
        List<Row> rows = header.sheet().head(ROWS_SAMPLED).stream().skip(1).toList();
        Optional<String> date = named(given, "date", header)
                .or(table::dates)
                .or(() -> only(
                        columnsWith(header, rows, text -> Allowed.date(text).isPresent())
                                .filter(column -> !column.equalsIgnoreCase("as_of"))));
        Optional<String> region = named(given, "region", header)
                .or(() -> target.regionColumn().filter(header::has))
                .or(() -> only(columnsWith(header, rows, Set.copyOf(target.locations())::contains)));
        Optional<String> chosen = JsonFile.mapping(given, "signals").entries().stream()
                .flatMap(signal -> named(signal.value().asMapping(), "column", header).stream())
                .findFirst();
        Optional<String> value = chosen.or(table::values)
                .or(() -> likest(
                        columnsWith(header, rows, text -> new Node.Text(text).isNumber())
                                .filter(column -> isLikestTo(target, hub, column))
                                .toList(),
                        target));
        if (date.isEmpty()
                || value.isEmpty()
                || table.holdsForecasts()
                || (region.isEmpty() && target.locations().size() > 1)) {
            return Optional.empty();
        }
        Map<String, String> where = new LinkedHashMap<>(target.keys());
        where.putAll(divisions);
        where.keySet().removeIf(column -> !header.has(column));
        boolean named = !target.keys().isEmpty()
                && where.keySet().containsAll(target.keys().keySet());
        boolean byColumn = table.values().isEmpty();
        if (named || chosen.isPresent() || (hub.series().size() == 1 && !byColumn)) {
            return Optional.of(new TargetColumns(date.get(), region, value.get(), where, byColumn && chosen.isEmpty()));
        }
        return byColumn
                        || given.find("file").isPresent()
                        || isLikestTo(
                                target, hub, Inputs.fileName(header.sheet().file()))
                ? Optional.of(new TargetColumns(date.get(), region, value.get(), where, true))
                : Optional.empty();
    }

    /** A name that speaks of no target more than of another is taken for the hub's first. */
    private static boolean isLikestTo(HubTarget target, Hub hub, String name) {
        int best = hub.series().stream()
                .mapToInt(other -> other.likeness(name))
                .max()
                .orElseThrow();
        return hub.series().stream()
                .filter(other -> other.likeness(name) == best)
                .limit(1)
                .anyMatch(target::equals);
    }

    private static Optional<String> likest(List<String> columns, HubTarget target) {
        int best = columns.stream().mapToInt(target::likeness).max().orElse(0);
        return only(columns.stream().filter(column -> best > 0 && target.likeness(column) == best));
    }

    private static Optional<String> named(Node.Mapping keys, String key, Header header) {
        return Optional.of(JsonFile.text(keys, key)).filter(header::has);
    }

    /** Returns the columns in which some of the first rows pass a test. */
    private static Stream<String> columnsWith(Header header, List<Row> rows, Predicate<String> test) {
        return IntStream.range(0, header.row().size())
                .filter(column ->
                        !header.row().isEmpty(column) && rows.stream().anyMatch(row -> test.test(row.text(column))))
                .mapToObj(header.row()::text);
    }

    private static Optional<String> only(Stream<String> columns) {
        List<String> all = columns.toList();
        return all.size() == 1 ? Optional.of(all.get(0)) : Optional.empty();
    }
}
