package org.epiloom.data.guess;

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
import org.epiloom.data.dataset.SumRegions;
import org.epiloom.data.input.Inputs;
import org.epiloom.data.source.SignalNames;
import org.epiloom.data.source.WeekStarts;
import org.epiloom.data.table.Header;

/** Guesses the keys of a table that is in no public layout. Keys that the user gave are kept. */
final class SourceGuess {
    private static final int ROWS_PER_SLIP = 20;
    private static final String REVISION = "asof.*|issue.*|version.*|vintage.*|release.*|published.*";
    private static final String PLACE =
            ".*(region|state|provin|count[r]?y|district|location|place|area|city|land|kreis|kanton|depart|municip|jurisdiction).*";
    private static final String BIRTH = "dob|.*(birth|born|geburt|naissance|nacimiento|nascita).*";
    private static final String EVENT = ".*(report|notif|onset|specimen|sample|diagnos|meld).*";
    private static final String PEOPLE = "pop|.*(population|einwohner|inhabitants|poblacion|popolazione).*";
    private static final String COUNT = "n|count|value|number|anzahl";
    private static final String NO_PLACE = "(new|cum|daily|weekly|tested|temp|rate|ratio|mean|avg|icu)"
            + "|(new|daily|weekly|total)?(count|test)s?"
            + "|.*(%|percent|cumulative|average|temperature|rainfall|precip|humid|vaccin|doses|sample|specimen|suspect|probable|patient|visit|consultation|reporting|hospitali[sz]).*";
    private static final Pattern DERIVED = Pattern.compile(
            "(?i).*(%|per.?(\\d|mil|cent|cap)|rate|ratio|avg|average|mean|smooth|\\d.?(day|tage)|inzidenz).*");

    private final Header header;
    private final List<Column> columns;
    private final Map<List<Column>, Integer> variantsByKey = new HashMap<>();
    private Node.Mapping keys;

    private SourceGuess(Node.Mapping given, Profile profile) {
        header = profile.header();
        columns = profile.columns();
        keys = given;
    }

    /** Returns the given keys with those guessed. Every count has the kind {@code new} so far. */
    static Node.Mapping complete(Node.Mapping given, Profile profile) {
        SourceGuess guess = new SourceGuess(given, profile);
        if (profile.isWide()) {
            guess.guessWide();
        } else {
            guess.guessDated();
        }
        return guess.keys;
    }

    private void guessDated() {
        List<Column> time = time();
        List<Column> figures = columns.stream()
                .filter(column -> column.holdsFigures() && !time.contains(column) && !column.isNamed(PEOPLE))
                .toList();
        List<Node> regions = figures.stream()
                .filter(column -> !SumRegions.isSumName(column.name()))
                .map(column -> text(column.name()))
                .toList();
        if (hasLayout("regions") || (regions.size() > 1 && mayBeRegions(figures, time))) {
            offer("layout", text("regions"));
            chooseCombination(time);
            offerOnlySignal(Node.Mapping.EMPTY.with(
                    "column", new Node.Sequence(regions, header.row().position())));
        } else {
            guessRows(time);
        }
    }

    /**
     * Columns are taken for regions where each date has one row, and nothing says that they are anything else. Beside a
     * total, a few may be named as other things are, like a hospital's ICU.
     */
    private boolean mayBeRegions(List<Column> figures, List<Column> time) {
        long doubtful =
                figures.stream().filter(column -> column.isNamed(NO_PLACE)).count();
        boolean hasTotal =
                figures.stream().anyMatch(column -> SumRegions.isSumName(column.name()) && !column.isNamed(NO_PLACE));
        return Stream.of("layout", "region", "signals")
                        .allMatch(key -> keys.find(key).isEmpty())
                && isNearlyKey(time)
                && find(column -> column.holdsText() && column.isNamed(PLACE)).isEmpty()
                && (doubtful == 0 || (hasTotal && 3 * doubtful < figures.size()))
                && figures.stream()
                        .noneMatch(column -> column.isNamed(COUNT)
                                || SignalNames.standard(column.name()).isPresent());
    }

    private void guessWide() {
        offer("layout", text("wide"));
        chooseRegion(List.of());
        offerOnlySignal(Node.Mapping.EMPTY);
    }

    /** Where no column's name tells the signal, the file's may. */
    private void offerOnlySignal(Node.Mapping columnKey) {
        String signal =
                SignalNames.standard(Inputs.fileName(keys.get("file").asText())).orElse("cases");
        offer("signals", Node.Mapping.EMPTY.with(signal, columnKey.with("kind", "new")));
    }

    /** Chooses the columns that date a row, and the revision's if there is one. */
    private List<Column> time() {
        List<Column> time = new ArrayList<>();
        Optional<Column> date = given("date").or(() -> columns.stream()
                .filter(column -> column.holdsDates() && !column.isNamed(REVISION) && !column.isNamed(BIRTH))
                .min(Comparator.comparing(column -> !column.isNamed("date") && !column.isNamed(EVENT))));
        Optional<Column> week = find(column -> column.isNamed("(mmwr|epi|iso|year)?week|woche|kw|semaine|semana"));
        if (date.isPresent()) {
            String name = date.get().name();
            offer("date", WeekStarts.says(name) ? Node.Mapping.EMPTY.with(WeekStarts.KEY, name) : text(name));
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
        boolean counted = !standard.isEmpty() || measures.stream().anyMatch(column -> column.isNamed(COUNT));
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
        boolean wide = hasLayout("wide");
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

    private boolean hasLayout(String layout) {
        return keys.find("layout").filter(node -> node.asText().equals(layout)).isPresent();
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
