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
 * @param columns its column, or one for each region. A wide table has none, and a list of cases needs none
 * @param date its own date column, if it is not the source's
 * @param where the rows that belong to it
 */
public record Signal(
        String name,
        Series.Kind kind,
        boolean knownAhead,
        List<Node> columns,
        Optional<Node> date,
        Where where,
        Position position) {
    /** The keys of a signal. */
    public static final List<String> KEYS = List.of("column", "kind", "known_ahead", "where", "date");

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
        problems.throwIfAny();
        return new Signal(
                entry.key(),
                kind.orElseThrow(),
                keys.find("known_ahead").map(Node::asFlag).orElse(false),
                columns.orElseThrow(),
                keys.find("date"),
                Where.read(keys),
                entry.position());
    }

    boolean isCount() {
        return kind == Series.Kind.NEW;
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
