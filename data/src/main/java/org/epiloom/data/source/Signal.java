package org.epiloom.data.source;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.epiloom.api.data.Series;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;

/**
 * A signal as a source declares it.
 *
 * @param columns its column, or one for each region or level. A wide table has none, and a list of cases needs none
 * @param labels each column's region or level, where the scenario names them
 * @param by the columns that split it into levels, each with the levels that the scenario renames
 * @param date its own date column, if it is not the source's
 * @param where the rows that belong to it
 */
public record Signal(
        String name,
        Series.Kind kind,
        boolean knownAhead,
        List<Node> columns,
        List<String> labels,
        List<Node.Entry> by,
        Optional<Node> date,
        Where where,
        Position position) {
    /** The keys of a signal. */
    public static final List<String> KEYS = List.of("column", "kind", "known_ahead", "where", "date", "by");

    /** The values of the key {@code kind}. */
    public static final List<String> KINDS = List.of("new", "cumulative", "current");

    static Signal read(Node.Entry entry, Layout layout) {
        if (!(entry.value() instanceof Node.Mapping keys)) {
            throw new InvalidInputException(
                    entry.value().position(),
                    "a signal needs its column and kind, as in " + entry.key() + ": {column: NAME, kind: new}");
        }
        Problems problems = new Problems();
        keys.allowOnly(KEYS, problems);
        Optional<List<Node>> columns = problems.attempt(() -> columns(keys, layout));
        Optional<Series.Kind> kind = problems.attempt(() -> kind(keys, layout));
        Optional<List<Node.Entry>> by = problems.attempt(() -> by(keys));
        problems.throwIfAny();
        return new Signal(
                entry.key(),
                kind.orElseThrow(),
                keys.find("known_ahead").map(Node::asFlag).orElse(false),
                columns.orElseThrow(),
                labelled(keys).stream().map(Node.Entry::key).toList(),
                by.orElseThrow(),
                keys.find("date"),
                Where.read(keys),
                entry.position());
    }

    boolean isCount() {
        return kind == Series.Kind.NEW;
    }

    /** Returns a signal like this one, which is not split further. */
    Signal part(String partName, List<Node> partColumns, Where rows) {
        List<String> regions = by.isEmpty() ? List.of() : labels;
        return new Signal(partName, kind, knownAhead, partColumns, regions, List.of(), date, rows, position);
    }

    List<Node> splitColumns() {
        return by.stream()
                .<Node>map(axis -> new Node.Text(axis.key(), axis.position()))
                .toList();
    }

    private static List<Node.Entry> by(Node.Mapping keys) {
        Optional<Node> by = keys.find("by");
        if (by.orElse(Node.Mapping.EMPTY) instanceof Node.Mapping renamed) {
            return renamed.entries();
        }
        return by.orElseThrow().asList().stream()
                .map(column -> new Node.Entry(column.asText(), column.position(), Node.Mapping.EMPTY))
                .toList();
    }

    private static List<Node.Entry> labelled(Node.Mapping keys) {
        return keys.find("column").orElse(null) instanceof Node.Mapping columns ? columns.entries() : List.of();
    }

    private static List<Node> columns(Node.Mapping keys, Layout layout) {
        Optional<Node> given = keys.find("column");
        if (given.isEmpty()) {
            if (layout == Layout.LONG || layout == Layout.REGIONS) {
                throw new InvalidInputException(keys.position(), "the key 'column' is missing");
            }
            return List.of();
        }
        Node column = given.get();
        if (layout == Layout.WIDE) {
            throw new InvalidInputException(
                    column.position(), "in this layout a signal has no column. Choose its rows with 'where'");
        }
        if (!labelled(keys).isEmpty()) {
            if (layout != Layout.REGIONS
                    && (layout != Layout.LONG || keys.find("by").isPresent())) {
                throw new InvalidInputException(
                        column.position(), "a column for each level needs layout: long, and cannot be used with 'by'");
            }
            return labelled(keys).stream().map(Node.Entry::value).toList();
        }
        if (layout != Layout.REGIONS && column instanceof Node.Sequence) {
            throw new InvalidInputException(
                    column.position(), "a signal has one column. If each of these is a region's, set layout: regions");
        }
        if (column.asList().isEmpty()) {
            throw new InvalidInputException(column.position(), "list the column of each region");
        }
        return layout == Layout.REGIONS ? column.asList() : List.of(column);
    }

    private static Series.Kind kind(Node.Mapping keys, Layout layout) {
        Optional<String> word = keys.find("kind").map(node -> node.asChoice("kind", KINDS));
        if (layout == Layout.CASES) {
            if (!word.orElse("new").equals("new")) {
                throw new InvalidInputException(
                        keys.get("kind").position(), "a list of cases gives counts of the kind 'new'");
            }
            return Series.Kind.NEW;
        }
        return Series.Kind.valueOf(word.orElseThrow(() -> new InvalidInputException(
                        keys.position(),
                        "the key 'kind' is missing: new for counts in each period, cumulative for running totals, or"
                                + " current for levels"))
                .toUpperCase(Locale.ROOT));
    }
}
