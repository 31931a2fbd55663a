package org.epiloom.runner.source;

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
 * @param column its column, which a wide table or a list of cases does not need
 * @param date its own date column, if it is not the source's
 * @param where the rows that belong to it
 */
public record Signal(
        String name,
        Series.Kind kind,
        boolean knownAhead,
        Optional<Node> column,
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
        Optional<Node> column = keys.find("column");
        if (layout == Layout.LONG && column.isEmpty()) {
            problems.error(keys.position(), "the key 'column' is missing");
        } else if (layout != Layout.LONG && layout != Layout.CASES && column.isPresent()) {
            problems.error(
                    column.get().position(), "in this layout a signal has no column. Choose its rows with 'where'");
        }
        Optional<Series.Kind> kind = problems.attempt(() -> kind(keys, layout));
        problems.throwIfAny();
        return new Signal(
                entry.key(),
                kind.orElseThrow(),
                keys.find("known_ahead").map(Node::asFlag).orElse(false),
                column,
                keys.find("date"),
                Where.read(keys),
                entry.position());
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
