package org.epiloom.data.source;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;
import org.epiloom.data.cell.DateHabits;
import org.epiloom.data.cell.Spelling;
import org.epiloom.data.table.TableFile;

/**
 * One entry of a scenario's {@code data}, with whatever a public layout adds to it.
 *
 * @param absentIsZero whether a date without a row has counts of 0
 * @param lag how many days after an origin its revision may appear
 */
public record Source(
        Node.Mapping keys,
        Layout layout,
        List<Signal> signals,
        Spelling spelling,
        Where where,
        Combine combine,
        boolean absentIsZero,
        int lag,
        Naming naming) {
    /** The keys of a source. */
    public static final List<String> KEYS = Stream.concat(
                    TableFile.KEYS.stream(),
                    Stream.of(
                            "region",
                            "date",
                            "signals",
                            "population",
                            "layout",
                            "level",
                            "where",
                            "combine",
                            "absent_rows",
                            "as_of",
                            "as_of_lag",
                            "date_format",
                            "decimal",
                            "missing"))
            .toList();

    /** The values of the key {@code layout}. */
    public static final List<String> LAYOUTS = List.of("long", "wide", "cases", "regions");

    /** The values of the key {@code combine}. */
    public static final List<String> COMBINATIONS = List.of("sum", "same");

    /** The values of the key {@code absent_rows}. */
    public static final List<String> ABSENCES = List.of("gap", "zero");

    /** The name of the only region of a table that has no column for regions. */
    public static final String ALL = "all";

    private static final int LONGEST_LAG = 60;

    static Source read(Node.Mapping keys, Naming naming, DateHabits habits) {
        Layout layout = Layout.read(keys);
        Problems problems = new Problems();
        List<Signal> signals = new ArrayList<>();
        problems.check(() ->
                signalEntries(keys).forEach(entry -> problems.check(() -> signals.add(Signal.read(entry, layout)))));
        Optional<Spelling> spelling = problems.attempt(() -> Spelling.read(keys, habits));
        Optional<Where> where = problems.attempt(() -> Where.read(keys));
        Optional<Combine> combine = problems.attempt(() -> Combine.read(keys));
        Optional<Integer> lag = problems.attempt(() -> keys.find("as_of_lag")
                .map(node -> node.asInteger(0, LONGEST_LAG))
                .orElse(0));
        Optional<Boolean> absentIsZero = problems.attempt(() -> absentIsZero(keys, signals));
        refuseUnusable(keys, layout, problems);
        problems.throwIfAny();
        return new Source(
                keys,
                layout,
                signals,
                spelling.orElseThrow(),
                where.orElseThrow(),
                combine.orElseThrow(),
                absentIsZero.orElseThrow(),
                lag.orElseThrow(),
                naming);
    }

    private static List<Node.Entry> signalEntries(Node.Mapping keys) {
        List<Node.Entry> entries = keys.get("signals").asMapping().entries();
        if (entries.isEmpty()) {
            throw new InvalidInputException(keys.get("signals").position(), "name at least one signal");
        }
        return entries;
    }

    private static boolean absentIsZero(Node.Mapping keys, List<Signal> signals) {
        Optional<Node> zero = keys.find("absent_rows")
                .filter(node ->
                        node.asChoice("meaning of an absent row", ABSENCES).equals("zero"));
        if (zero.isPresent() && keys.find("as_of").isPresent()) {
            throw new InvalidInputException(
                    zero.get().position(),
                    "absent_rows: zero cannot be used with as_of, where an absent row may be one that is not reported yet");
        }
        if (zero.isPresent() && !signals.isEmpty() && signals.stream().noneMatch(Signal::isCount)) {
            throw new InvalidInputException(
                    zero.get().position(),
                    "absent_rows: zero is for signals of the kind 'new', and this source has none");
        }
        return zero.isPresent();
    }

    private static void refuseUnusable(Node.Mapping keys, Layout layout, Problems problems) {
        List<String> unusable =
                switch (layout) {
                    case LONG -> List.of();
                    case WIDE -> List.of("date", "as_of");
                    case CASES -> List.of("as_of", "population");
                    case REGIONS -> List.of("region", "population");
                };
        for (String key : unusable) {
            keys.find(key)
                    .ifPresent(node -> problems.error(
                            node.position(),
                            "'" + key + "' cannot be used with layout: "
                                    + layout.name().toLowerCase(Locale.ROOT)));
        }
        if (keys.find("as_of").isEmpty()) {
            keys.find("as_of_lag").ifPresent(node -> problems.error(node.position(), "as_of_lag needs as_of"));
        }
    }

    Source with(List<Signal> others, Combine way) {
        return new Source(keys, layout, List.copyOf(others), spelling, where, way, absentIsZero, lag, naming);
    }

    boolean namesRegions() {
        return layout == Layout.REGIONS || keys.find("region").isPresent();
    }

    Node date(Signal signal) {
        return signal.date().orElseGet(() -> keys.get("date"));
    }

    /** Returns each way in which the source or one of its signals dates a row. */
    List<Node> dates() {
        return Stream.concat(keys.find("date").stream(), signals.stream().map(this::date))
                .distinct()
                .toList();
    }

    /** Returns every column that the source names. */
    List<Node> columns() {
        List<Node> columns = new ArrayList<>(valueColumns());
        columns.addAll(where.columns());
        signals.forEach(signal -> columns.addAll(signal.where().columns()));
        signals.forEach(signal -> columns.addAll(signal.splitColumns()));
        return columns;
    }

    /** Returns the columns that give places, dates and numbers, and do more than choose rows. */
    List<Node> valueColumns() {
        List<Node> columns = new ArrayList<>(Places.columns(keys));
        keys.find("as_of").map(RowDates::columns).ifPresent(columns::addAll);
        keys.find("population").ifPresent(columns::add);
        for (Signal signal : signals) {
            columns.addAll(signal.columns());
            if (layout != Layout.WIDE) {
                columns.addAll(RowDates.columns(date(signal)));
            }
        }
        return columns;
    }
}
