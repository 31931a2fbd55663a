package org.epiloom.runner.starter;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.runner.cell.DateColumn;
import org.epiloom.runner.cell.DateHabits;
import org.epiloom.runner.cell.Spelling;
import org.epiloom.runner.input.Inputs;
import org.epiloom.runner.source.SignalNames;
import org.epiloom.runner.table.Header;
import org.epiloom.runner.table.Row;
import org.epiloom.runner.table.TableFile;

/** Guesses the keys of a table that is in no public layout. Keys that the user gave are kept. */
final class SourceGuess {
    private static final int MOST_ROWS = 200_000;
    private static final int MOST_COLUMNS = 300;
    private static final int ROWS_PER_SLIP = 20;
    private static final String REVISION = "asof.*|issue.*|version.*|vintage.*|release.*|published.*";
    private static final String PLACE =
            ".*(region|state|provin|count[r]?y|district|location|place|area|city|land|kreis|kanton|depart|municip|jurisdiction).*";
    private static final String PEOPLE = "pop|.*(population|einwohner|inhabitants|poblacion|popolazione).*";
    private static final Pattern DERIVED = Pattern.compile(
            "(?i).*(%|per.?(\\d|mil|cent|cap)|rate|ratio|avg|average|mean|smooth|\\d.?(day|tage)|inzidenz).*");

    private final Header header;
    private final Spelling spelling;
    private final List<Column> columns = new ArrayList<>();
    private final Map<List<Column>, Integer> variantsByKey = new HashMap<>();
    private Node.Mapping keys;

    private SourceGuess(Node.Mapping given, Header header) {
        this.header = header;
        keys = given;
        spelling = Spelling.read(given, DateHabits.UNKNOWN);
    }

    /** Returns the given keys with those guessed. Every count has the kind {@code new} so far. */
    static Node.Mapping complete(Node.Mapping given, TableFile table) {
        return new SourceGuess(given, table.likeliestHeader()).guess();
    }

    private Node.Mapping guess() {
        DateColumn dates = new DateColumn(spelling, false);
        Row names = header.row();
        IntStream.range(0, names.size())
                .filter(i -> !names.isEmpty(i) && !dates.resemblesDate(names.text(i)))
                .limit(MOST_COLUMNS)
                .forEach(i -> columns.add(new Column(names.text(i), i, spelling)));
        profile();
        if (header.names().stream().filter(dates::resemblesDate).count() > 1) {
            guessWide();
        } else {
            guessRows(time());
        }
        return keys;
    }

    private void profile() {
        int headerLine = header.row().line();
        header.sheet().scan(row -> {
            boolean isNote = header.names().size() > 1
                    && row.cells().stream().filter(cell -> !cell.isEmpty()).count() == 1;
            if (row.line() > headerLine && !isNote) {
                columns.forEach(column -> column.add(row));
            }
            return row.line() < MOST_ROWS;
        });
    }

    private void guessWide() {
        offer("layout", text("wide"));
        chooseRegion(List.of());
        String signal =
                SignalNames.standard(Inputs.fileName(keys.get("file").asText())).orElse("cases");
        offer("signals", Node.Mapping.EMPTY.with(signal, Node.Mapping.EMPTY.with("kind", "new")));
    }

    /** Chooses the columns that date a row, and the revision's if there is one. */
    private List<Column> time() {
        List<Column> time = new ArrayList<>();
        Optional<Column> date =
                given("date").or(() -> find(column -> column.holdsDates() && !column.isNamed(REVISION)));
        Optional<Column> week = find(column -> column.isNamed("(mmwr|epi|iso|year)?week|woche|kw|semaine|semana"));
        if (date.isPresent()) {
            offer("date", text(date.get().name()));
            time.add(date.get());
        } else if (week.isPresent()) {
            Optional<Column> year = find(column -> column.isNamed("(mmwr|epi|iso)?year|jahr|annee|ano"));
            Node.Mapping numbered = year.map(column -> Node.Mapping.EMPTY.with("year", column.name()))
                    .orElse(Node.Mapping.EMPTY);
            offer("date", numbered.with("week", week.get().name()));
            year.ifPresent(time::add);
            time.add(week.get());
        } else if (keys.find("date").isEmpty()) {
            throw new InvalidInputException(
                    header.row().position(), "no column seems to hold dates. Name it with --set data.date=COLUMN");
        }
        find(column -> column.holdsDates() && column.isNamed(REVISION) && !time.contains(column))
                .ifPresent(column -> {
                    offer("as_of", text(column.name()));
                    time.add(column);
                });
        return time;
    }

    private void guessRows(List<Column> time) {
        List<Column> measures = columns.stream()
                .filter(column -> column.holdsMeasures() && !time.contains(column) && !column.isNamed(PEOPLE))
                .toList();
        Map<String, Column> standard = new LinkedHashMap<>();
        measures.stream()
                .filter(column -> !DERIVED.matcher(column.name()).matches())
                .forEach(column ->
                        SignalNames.standard(column.name()).ifPresent(name -> standard.putIfAbsent(name, column)));
        boolean counted = !standard.isEmpty()
                || measures.stream().anyMatch(column -> column.isNamed("n|count|value|number|anzahl"));
        boolean oneRowEach = isNearlyKey(time) || labels().anyMatch(label -> isNearlyKey(with(time, label)));
        if (measures.isEmpty() || !(counted || oneRowEach)) {
            offer("layout", text("cases"));
            labels().filter(column -> column.isNamed(PLACE))
                    .min(Comparator.comparingInt(Column::distinct))
                    .ifPresent(column -> offer("region", text(column.name())));
            offer("signals", Node.Mapping.EMPTY.with("cases", Node.Mapping.EMPTY.with("kind", "new")));
            return;
        }
        chooseRegion(time);
        if (keys.find("combine").filter(way -> way.asText().equals("sum")).isEmpty()) {
            find(column -> column.holdsMeasures() && column.isNamed(PEOPLE))
                    .ifPresent(column -> offer("population", text(column.name())));
        }
        offer("signals", signals(standard.isEmpty() ? Map.of("cases", measures.get(0)) : standard));
    }

    private static Node signals(Map<String, Column> columns) {
        Node.Mapping signals = Node.Mapping.EMPTY;
        for (Map.Entry<String, Column> signal : columns.entrySet()) {
            String kind = signal.getKey().equals("active") ? "current" : "new";
            signals = signals.with(
                    signal.getKey(),
                    Node.Mapping.EMPTY.with("column", signal.getValue().name()).with("kind", kind));
        }
        return signals;
    }

    /** Prefers a column that leaves one row for each region and date, then one named like a place, then names to codes. */
    private void chooseRegion(List<Column> time) {
        Optional<Column> region = given("region")
                .or(() -> labels().min(Comparator.comparing((Column column) -> !isKey(with(time, column)))
                        .thenComparing(column -> !isNearlyKey(with(time, column)))
                        .thenComparing(column -> !column.isNamed(PLACE))
                        .thenComparing(column -> !column.holdsText())));
        boolean isOnePlace = !time.isEmpty()
                && region.filter(column -> variants(with(time, column)) > variants(time))
                        .isEmpty();
        if (isOnePlace) {
            chooseCombination(time);
        } else {
            region.ifPresent(column -> offer("region", text(column.name())));
            chooseCombination(region.map(column -> with(time, column)).orElse(time));
        }
    }

    /**
     * A few repeated rows may be copies, and many may be parts if other columns tell them apart. Anything else is left
     * for the reader to refuse, with its lines.
     */
    private void chooseCombination(List<Column> key) {
        int repeats = rows() - variants(key);
        if (repeats == 0) {
            return;
        }
        if (isFew(repeats)) {
            if (variants(key) == variants(columns)) {
                offer("combine", text("same"));
            }
        } else if (variants(columns.stream()
                        .filter(column -> key.contains(column) || !column.holdsMeasures())
                        .toList())
                == rows()) {
            offer("combine", text("sum"));
        }
    }

    /** A column that is different in every row numbers the rows, unless the table is wide. */
    private Stream<Column> labels() {
        boolean wide =
                keys.find("layout").filter(node -> node.asText().equals("wide")).isPresent();
        return columns.stream()
                .filter(column -> column.holdsLabels() && (wide || (column.distinct() > 1 && !isKey(List.of(column)))));
    }

    /** Returns whether no two rows agree in all of these columns, unless one is a copy of the other. */
    private boolean isKey(List<Column> key) {
        return variants(key) == variants(columns);
    }

    /** Allows a few slips in a table that has a row for most combinations, as a list of cases does not. */
    private boolean isNearlyKey(List<Column> key) {
        double combinations = key.stream().mapToDouble(Column::distinct).reduce(1, (some, more) -> some * more);
        return isKey(key) || (isFew(variants(columns) - variants(key)) && combinations <= 2.0 * rows());
    }

    private boolean isFew(int repeats) {
        return repeats <= Math.max(1, rows() / ROWS_PER_SLIP);
    }

    /** Returns how many rows differ in these columns. */
    private int variants(List<Column> key) {
        return variantsByKey.computeIfAbsent(List.copyOf(key), chosen -> (int) IntStream.range(0, rows())
                .mapToObj(row -> IntBuffer.wrap(
                        chosen.stream().mapToInt(column -> column.cells()[row]).toArray()))
                .distinct()
                .count());
    }

    private int rows() {
        return columns.isEmpty() ? 0 : columns.get(0).cells().length;
    }

    private static List<Column> with(List<Column> some, Column another) {
        return Stream.concat(some.stream(), Stream.of(another)).toList();
    }

    private Optional<Column> given(String key) {
        return keys.find(key)
                .filter(Node.Text.class::isInstance)
                .flatMap(name -> find(column -> Header.key(column.name()).equals(Header.key(name.asText()))));
    }

    private Optional<Column> find(Predicate<Column> test) {
        return columns.stream().filter(test).findFirst();
    }

    private void offer(String key, Node value) {
        keys = keys.find(key).isPresent() ? keys : keys.with(key, value);
    }

    private Node text(String text) {
        return new Node.Text(text, header.row().position());
    }
}
