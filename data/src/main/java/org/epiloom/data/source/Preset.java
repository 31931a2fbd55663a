package org.epiloom.data.source;

import java.time.DayOfWeek;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.epiloom.data.cell.DateHabits;
import org.epiloom.data.cell.Order;
import org.epiloom.data.input.Inputs;
import org.epiloom.data.table.Header;

/** The keys that a public layout fills in. A key that the scenario gives itself is left alone. */
final class Preset {
    private final Header header;
    private final Node.Mapping given;
    private final Position position;
    private final SignalSpelling names;
    private final Problems problems;
    private Node.Mapping keys;
    private Node.Mapping signals = Node.Mapping.EMPTY;
    private Naming naming = Naming.PLAIN;
    private DateHabits habits;
    private boolean hasLevels;

    Preset(Header header, Node.Mapping given, DateHabits habits, SignalSpelling names, Problems problems) {
        this.names = names;
        this.problems = problems;
        this.header = header;
        this.given = given;
        this.habits = habits;
        position = given.get("file").position();
        keys = given;
    }

    Header header() {
        return header;
    }

    boolean has(String column) {
        return header.has(column);
    }

    /** Returns the name of the signal that a cell names. */
    String spelled(String cell) {
        return names.of(cell);
    }

    boolean needsSignals() {
        return given.find("signals").isEmpty();
    }

    /** Returns the first of these columns that the table has. */
    Optional<String> first(String... columns) {
        return Arrays.stream(columns).filter(header::has).findFirst();
    }

    /** Returns the file's name in lower case. */
    String fileName() {
        return Inputs.fileName(given.get("file").asText()).toLowerCase(Locale.ROOT);
    }

    /** Returns the scenario's level, or else the first of those that the layout offers. */
    String level(String... offered) {
        hasLevels = true;
        return given.find("level")
                .map(node -> node.asChoice("level for this file", List.of(offered)))
                .orElse(offered[0]);
    }

    Preset set(String key, String text) {
        return set(key, text(text));
    }

    /** Sets a key to the first of these columns that the table has, if it has any. */
    Preset column(String key, String... columns) {
        first(columns).ifPresent(column -> set(key, column));
        return this;
    }

    private Preset set(String key, Node value) {
        keys = given.find(key).isPresent() ? keys : keys.with(key, value);
        return this;
    }

    /** Names regions by several columns together. */
    Preset regions(String... columns) {
        return set(
                "region",
                new Node.Sequence(Arrays.stream(columns).map(this::text).toList(), position));
    }

    Preset oneRegion(String name) {
        return set("region", mapping("name", name));
    }

    Preset summed() {
        return set("combine", "sum");
    }

    Preset isoWeeks(String column) {
        habits = new DateHabits(habits.period(), Optional.of(DayOfWeek.SUNDAY), habits.order());
        return set("date", mapping("week", column));
    }

    Preset written(Order order) {
        habits = new DateHabits(habits.period(), habits.weekEnds(), Optional.of(order));
        return this;
    }

    Preset named(Naming places) {
        naming = places;
        return this;
    }

    Preset where(String column, String value) {
        return set("where", mapping(column, value));
    }

    /** Adds a signal from the first of these columns that the table has, unless it has none or the signal is there. */
    Preset signal(String name, String kind, String... columns) {
        if (signals.find(name).isEmpty()) {
            first(columns)
                    .ifPresent(column ->
                            signals = signals.with(name, mapping("kind", kind).with("column", column)));
        }
        return this;
    }

    /** Adds a signal that has some of the rows. */
    Preset signalWhere(String name, String kind, String column, String selector, String value) {
        signals = signals.with(
                name, mapping("kind", kind).with("column", column).with("where", mapping(selector, value)));
        return this;
    }

    /** Adds the signal of a wide table. */
    Preset wide(String name, String kind) {
        signals = signals.with(name, mapping("kind", kind));
        return this;
    }

    void warn(String doubt) {
        problems.warning(position, doubt);
    }

    InvalidInputException refusal(String cause) {
        return new InvalidInputException(position, cause);
    }

    Source toSource() {
        if (!hasLevels && given.find("level").isPresent()) {
            throw new InvalidInputException(given.get("level").position(), "this file has only one level of places");
        }
        if (needsSignals() && signals.entries().isEmpty()) {
            throw new InvalidInputException(
                    header.row().position(),
                    "no row below this header names a signal: the table is empty, or its column of signals is");
        }
        set("signals", new Node.Mapping(signals.entries(), position));
        return Source.read(keys, given.find("region").isPresent() && naming.shortest() ? Naming.PLAIN : naming, habits);
    }

    private Node text(String text) {
        return new Node.Text(text, position);
    }

    private Node.Mapping mapping(String key, String value) {
        return new Node.Mapping(List.of(), position).with(key, value);
    }
}
