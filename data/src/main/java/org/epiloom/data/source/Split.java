package org.epiloom.data.source;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epiloom.api.data.Series;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.epiloom.data.profile.Column;
import org.epiloom.data.profile.Levels;
import org.epiloom.data.profile.Profile;
import org.epiloom.data.profile.Totals;
import org.epiloom.data.profile.Vocabulary;
import org.epiloom.data.table.Header;
import org.epiloom.data.table.Row;

/**
 * Makes {@code admissions[old]}, {@code admissions[old,done]} and the plain {@code admissions} of a signal whose levels
 * are in rows, under the key {@code by}, or in columns. Each is an ordinary signal with its own rows or columns.
 *
 * <p>Only its name makes a level the total. Numbers that contradict the names are refused, so that later data can never
 * change how earlier data is read.
 */
final class Split {
    private static final int MOST_SIGNALS = 500;
    private static final int WIDE_COLUMNS_COMPARED = 50;

    private final Source source;
    private final Signal signal;
    private final Problems problems;
    private final Profile profile;
    private final List<Column> figures;
    private final List<Signal> single = new ArrayList<>();
    private final List<Signal> summed = new ArrayList<>();

    private Split(Source source, Signal signal, Header header, Problems problems) {
        this.source = source;
        this.signal = signal;
        this.problems = problems;
        boolean wide = source.layout() == Layout.WIDE;
        int[] values = wide
                ? lastOf(WideTable.dateColumns(header, source.spelling()))
                : signal.columns().stream().mapToInt(header::column).toArray();
        Where.Filter ofSource = source.where().in(header);
        Where.Filter ofSignal = signal.where().in(header);
        Predicate<Row> isData = wide
                ? row -> Arrays.stream(values).anyMatch(column -> !row.isEmpty(column))
                : new RowDates(source.date(signal), header, source.spelling())::isIn;
        IntStream keys =
                Stream.concat(slot().stream(), signal.splitColumns().stream()).mapToInt(header::column);
        profile = Profile.of(
                header,
                source.spelling(),
                IntStream.concat(Arrays.stream(values), keys),
                row -> isData.test(row) && ofSource.accepts(row) && ofSignal.accepts(row),
                Integer.MAX_VALUE);
        figures = profile.columns().subList(0, values.length);
    }

    private static int[] lastOf(int[] columns) {
        return Arrays.copyOfRange(columns, Math.max(0, columns.length - WIDE_COLUMNS_COMPARED), columns.length);
    }

    /** Returns sources without split signals that together read what this one declares. */
    static List<Source> of(Source source, Header header, Problems problems) {
        List<Signal> single = new ArrayList<>();
        List<Signal> summed = new ArrayList<>();
        for (Signal signal : source.signals()) {
            boolean inColumns =
                    source.layout() == Layout.LONG && !signal.labels().isEmpty();
            if (!inColumns && signal.by().isEmpty()) {
                single.add(signal);
                continue;
            }
            Split split = new Split(source, signal, header, problems);
            if (inColumns) {
                split.byColumns();
            } else {
                split.byRows();
            }
            single.addAll(split.single);
            summed.addAll(split.summed);
        }
        return Stream.of(source.with(single, source.combine()), source.with(summed, Combine.SUM))
                .filter(part -> !part.signals().isEmpty())
                .toList();
    }

    private void byColumns() {
        Levels levels = new Levels(signal.labels());
        OptionalInt total = levels.namedTotal();
        for (int i = 0; i < signal.labels().size(); i++) {
            String name = total.equals(OptionalInt.of(i))
                    ? signal.name()
                    : name(List.of(signal.labels().get(i)));
            single.add(signal.part(name, List.of(signal.columns().get(i)), signal.where()));
        }
        if (total.isEmpty()) {
            refuseUnnamedTotal(levels, figures.stream().map(Column::values).toList(), "Call that level total");
            if (canAdd(levels)) {
                single.add(signal.part(signal.name(), signal.columns(), signal.where()));
            }
        }
    }

    private void byRows() {
        if (source.keys().find("population").isPresent()) {
            throw new InvalidInputException(
                    source.keys().get("population").position(),
                    "with 'by', a row's population could be its level's or its region's. Give population at the top level");
        }
        if (profile.rows() == 0) {
            // The reader says why there are none.
            single.add(signal.part(signal.name(), signal.columns(), signal.where()));
            return;
        }
        List<Axis> axes = signal.by().stream().map(this::axis).toList();
        refuseRepeats(axes);
        List<List<String>> names =
                axes.stream().map(axis -> List.copyOf(axis.levels().keySet())).toList();
        if (names.stream().mapToDouble(List::size).reduce(1, (some, more) -> some * more) > MOST_SIGNALS) {
            throw new InvalidInputException(
                    signal.position(), "'by' would make more than the limit of " + MOST_SIGNALS + " signals");
        }
        add(axes, Map.of());
        List<String> all = names.stream().flatMap(List::stream).toList();
        for (Axis axis : axes) {
            for (String level : axis.levels().keySet()) {
                if (Collections.frequency(all, level) == 1) {
                    add(axes, Map.of(axis, level));
                } else {
                    problems.warning(
                            signal.position(),
                            "two columns have the level " + Row.quote(level) + ", so there is no "
                                    + name(List.of(level)) + ". Rename one under 'by'");
                }
            }
        }
        if (axes.size() > 1) {
            for (List<String> cell : Lists.cartesianProduct(names)) {
                add(axes, IntStream.range(0, axes.size()).boxed().collect(Collectors.toMap(axes::get, cell::get)));
            }
        }
    }

    private Axis axis(Node.Entry by) {
        Column column = column(new Node.Text(by.key()));
        Map<String, String> renamed = new HashMap<>();
        for (Node.Entry level : by.value().asMapping().entries()) {
            for (Node value : level.value().asList()) {
                String text = value instanceof Node.Text scalar ? scalar.text() : value.asText();
                String found = column.levels().stream()
                        .filter(text::equalsIgnoreCase)
                        .findFirst()
                        .orElseThrow(() -> new InvalidInputException(
                                value.position(), Problems.unknown(by.key(), text, column.levels())));
                if (renamed.put(found, level.key()) != null) {
                    throw new InvalidInputException(value.position(), Row.quote(text) + " is in two levels");
                }
            }
        }
        List<String> labels = column.levels().stream()
                .map(value -> renamed.getOrDefault(value, value))
                .toList();
        Map<String, List<String>> levels = new LinkedHashMap<>();
        for (int i = 0; i < labels.size(); i++) {
            levels.computeIfAbsent(labels.get(i), label -> new ArrayList<>())
                    .add(column.levels().get(i));
        }
        List<String> distinct = List.copyOf(levels.keySet());
        Optional<List<String>> total = new Levels(distinct)
                .namedTotal().stream().mapToObj(distinct::get).findFirst().map(levels::remove);
        // A row without a level counts towards the total alone.
        levels.remove("");
        if (total.isPresent() || source.layout() == Layout.CASES) {
            return new Axis(by, column, levels, total.orElse(column.levels()));
        }
        Levels written = new Levels(column.levels());
        List<Column> others = profile.columns(other -> !figures.contains(other) && !other.equals(column));
        refuseUnnamedTotal(
                written,
                profile.byLevel(column, others, figures),
                "Say so with by: {" + by.key() + ": {total: VALUE}}, or leave it out with where");
        return new Axis(by, column, levels, canAdd(written) ? column.levels() : List.of());
    }

    private void refuseUnnamedTotal(Levels levels, List<double[]> series, String advice) {
        OptionalInt total =
                levels.areDisjoint() || levels.namedTotal().isPresent() ? levels.namedTotal() : Totals.exact(series);
        if (total.isPresent()) {
            throw new InvalidInputException(
                    signal.position(),
                    "in " + signal.name() + ", " + Row.quote(levels.names().get(total.getAsInt()))
                            + " is the sum of the other levels, and would be counted twice. " + advice);
        }
    }

    private boolean canAdd(Levels levels) {
        boolean rates = signal.kind() == Series.Kind.CURRENT
                && figures.stream().anyMatch(column -> !column.isWhole() || Vocabulary.RATE.isIn(column.name()));
        boolean overlap = levels.overlap() || levels.names().stream().anyMatch(Levels::isTotal);
        if (rates || overlap) {
            problems.warning(
                    signal.position(),
                    "there is no plain '" + signal.name() + "', because "
                            + (rates
                                    ? "rates cannot be added up"
                                    : "its levels overlap. Leave some out with where, or call one total"));
        }
        return !rates && !overlap;
    }

    /** A sum over levels would hide two rows for one level. */
    private void refuseRepeats(List<Axis> axes) {
        if (source.combine() == Combine.SUM || source.layout() == Layout.CASES) {
            return;
        }
        int[] groups = profile.groups(
                Stream.concat(slot().stream().map(this::column), axes.stream().map(Axis::column))
                        .toList());
        // Groups are numbered in the order of their first rows.
        for (int row = 0; row < groups.length; row++) {
            if (groups[row] != row) {
                throw new InvalidInputException(
                        new Position(profile.header().sheet().file(), profile.line(row), 0),
                        "this row and line " + profile.line(groups[row]) + " have the same region, date and level of "
                                + signal.name()
                                + ". Delete one, add the column that tells them apart to 'by' or 'where',"
                                + " or set combine: sum");
            }
        }
    }

    /** Adds the signal with these levels on some axes and everyone on the others, if it has rows. */
    private void add(List<Axis> axes, Map<Axis, String> chosen) {
        Map<Axis, Set<String>> values =
                axes.stream().collect(Collectors.toMap(axis -> axis, axis -> Set.copyOf(axis.values(chosen))));
        boolean hasRows = IntStream.range(0, profile.rows())
                .anyMatch(row -> values.entrySet().stream().allMatch(axis -> axis.getValue()
                        .contains(axis.getKey().column().text(row))));
        boolean counted = source.layout() == Layout.CASES;
        if (!hasRows && !counted) {
            return;
        }
        List<Node.Entry> conditions = new ArrayList<>(signal.where().conditions());
        for (Axis axis : axes) {
            if (axis.values(chosen).size() < axis.column().levels().size()) {
                conditions.removeIf(given -> given.key().equals(axis.by().key()));
                conditions.add(axis.condition(chosen));
            }
        }
        List<String> levels =
                axes.stream().filter(chosen::containsKey).map(chosen::get).toList();
        boolean isSum = !counted && values.values().stream().anyMatch(some -> some.size() > 1);
        (isSum ? summed : single)
                .add(signal.part(
                        levels.isEmpty() ? signal.name() : name(levels), signal.columns(), new Where(conditions)));
    }

    private String name(List<String> levels) {
        return signal.name() + "[" + String.join(",", levels) + "]";
    }

    /** Returns the columns that give a row its region, date and revision. */
    private List<Node> slot() {
        List<Node> columns = new ArrayList<>(Places.columns(source.keys()));
        if (source.layout() != Layout.WIDE) {
            columns.addAll(RowDates.columns(source.date(signal)));
        }
        source.keys().find("as_of").map(RowDates::columns).ifPresent(columns::addAll);
        return columns;
    }

    private Column column(Node name) {
        return profile.column(name.asText()).orElseThrow();
    }

    /**
     * A column that splits the signal.
     *
     * @param levels the cells that each level stands for
     * @param everyone the cells whose rows make up the total; none if no rows do
     */
    private record Axis(Node.Entry by, Column column, Map<String, List<String>> levels, List<String> everyone) {
        List<String> values(Map<Axis, String> chosen) {
            return chosen.containsKey(this) ? levels.getOrDefault(chosen.get(this), List.of()) : everyone;
        }

        Node.Entry condition(Map<Axis, String> chosen) {
            List<Node> cells = values(chosen).stream()
                    .<Node>map(text -> new Node.Text(text, by.position()))
                    .toList();
            return new Node.Entry(by.key(), by.position(), new Node.Sequence(cells, by.position()));
        }
    }
}
