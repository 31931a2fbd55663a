package org.epiloom.data.guess;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.data.guess.Choice.Answer;
import org.epiloom.data.guess.Choice.Assignment;
import org.epiloom.data.profile.Column;
import org.epiloom.data.profile.Levels;
import org.epiloom.data.profile.Profile;
import org.epiloom.data.profile.Totals;
import org.epiloom.data.profile.Vocabulary;
import org.epiloom.data.table.Row;

/** Guesses which columns, or which rows of one column, are signals. Their kinds are left to {@link KindGuess}. */
final class SignalGuess {
    /** The standard signals, from the likeliest target on. */
    private static final List<String> STANDARD = List.of("cases", "admissions", "active", "deaths", "recoveries");

    private final Profile table;
    private final ColumnRoles figures;
    private final GuessedKeys keys;
    private final SignalNamer namer;

    SignalGuess(Profile table, ColumnRoles figures, GuessedKeys keys) {
        this.table = table;
        this.figures = figures;
        this.keys = keys;
        namer = new SignalNamer(table, keys);
    }

    static boolean hasGivenColumn(GuessedKeys keys) {
        return given(keys, "column").findAny().isPresent();
    }

    /** Returns what the user's signals have under a key. */
    static Stream<Node> given(GuessedKeys keys, String key) {
        return keys.given().find("signals").stream()
                .flatMap(signals -> signals.asMapping().entries().stream())
                .flatMap(signal -> signal.value().asMapping().find(key).stream());
    }

    /** Returns the columns by which the user's signals choose or split their rows. */
    static List<Column> usedLabels(Profile table, GuessedKeys keys) {
        return Stream.concat(given(keys, "where"), given(keys, "by"))
                .flatMap(node -> node instanceof Node.Mapping columns
                        ? columns.entries().stream().map(Node.Entry::key)
                        : node.asList().stream().map(Node::asText))
                .flatMap(name -> table.column(name).stream())
                .toList();
    }

    /** Returns whether the user's signals need nothing more, and so are all that is wanted. */
    static boolean areGiven(Node.Mapping source) {
        boolean needsColumn = !(source.find("layout").orElse(null) instanceof Node.Text layout
                && layout.text().equals("wide"));
        return source.find("signals").stream().anyMatch(signals -> signals.asMapping().entries().stream()
                .map(signal -> signal.value().asMapping())
                .allMatch(signal -> signal.find("kind").isPresent()
                        && (!needsColumn || signal.find("column").isPresent())));
    }

    /** Takes the only signal of a wide table. */
    void fromWide() {
        add(namer.name(""), Node.Mapping.EMPTY);
    }

    /** Takes the levels of a label for signals. Their values are in one column, or in a wide table's dates. */
    void fromLevels(Column label, Optional<Column> value, RowGuess rows) {
        List<Candidate> candidates = new ArrayList<>();
        for (int i = 0; i < label.levels().size(); i++) {
            String level = label.levels().get(i);
            Node.Mapping signal = value.map(this::keysOf)
                    .orElse(Node.Mapping.EMPTY)
                    .with("where", Node.Mapping.EMPTY.with(label.name(), keys.text(level)));
            Answer answer = Answer.of(rows.shown(label, i), keys.where(label, keys.text(level)));
            boolean isCount = !ColumnRoles.isRate(level) && rows.isWhole(label, i);
            candidates.add(
                    new Candidate(level, isCount ? SignalNamer.standard(level) : Optional.empty(), signal, answer));
        }
        String question = "The column " + Row.quote(label.name()) + " has several measures. Which should be read?";
        if (!addStandard(candidates, question)) {
            throw keys.ask(question, candidates.stream().map(Candidate::answer).toList());
        }
        List<String> unread = candidates.stream()
                .filter(candidate -> keys.under("signals").entries().stream().noneMatch(signal -> signal.value()
                        .asMapping()
                        .find("where")
                        .equals(candidate.keys().find("where"))))
                .map(Candidate::name)
                .toList();
        if (!unread.isEmpty()) {
            keys.note("Not read: the rows with " + GuessedKeys.listed(unread) + " in " + Row.quote(label.name()) + ".");
        }
    }

    /** Chooses among the columns of numbers. */
    void fromColumns() {
        List<Column> counts = figures.with(Role.COUNT);
        boolean mayBeRegions =
                keys.find("region").isEmpty() && (keys.find("layout").isEmpty() || keys.has("layout", "regions"));
        if (hasGivenColumn(keys)) {
            if (!keys.has("layout", "regions")) {
                List<Column> taken = given(keys, "column")
                        .flatMap(names -> Timeline.columns(table, names))
                        .toList();
                addStandard(
                        candidates(counts.stream()
                                .filter(column -> !taken.contains(column))
                                .toList()),
                        "");
            }
        } else if (!(mayBeRegions && addPlacesOfSignals(counts)) && !(mayBeRegions && addPlaces(counts))) {
            chooseColumns(counts, mayBeRegions);
        }
    }

    /** Reads names such as Deaths_Borduria. */
    private boolean addPlacesOfSignals(List<Column> counts) {
        List<Headings> all = Headings.ofSignals(counts);
        List<Headings> placed = all.stream()
                .filter(group -> keys.has("layout", "regions")
                        || (group.mayBePlaces()
                                && (Toponyms.areMost(group.rests())
                                        || group.provenTotal().isPresent()
                                        || all.stream()
                                                        .filter(group::sharesRests)
                                                        .count()
                                                > 1)))
                .filter(group -> group.withoutTotal().columns().size() > 1)
                .toList();
        if (!addStandard(placed.stream().map(this::regions).toList(), "Which columns should be read?")) {
            return false;
        }
        keys.offer("layout", "regions");
        return true;
    }

    /** Reads columns that are named after places alone. A total shows that they are parts of one measure. */
    private boolean addPlaces(List<Column> counts) {
        List<Column> whole = figures.with(role -> role == Role.COUNT || role == Role.CONSTANT);
        List<Column> parts = whole.stream()
                .filter(column -> figures.role(column) == Role.COUNT)
                .map(column -> ColumnRoles.parts(column, whole))
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
        boolean asked = keys.has("layout", "regions");
        Headings places = parts.isEmpty()
                ? Headings.plain(asked ? figures.with(Role::isMeasured) : counts)
                        .withoutTotal()
                : Headings.plain(parts);
        boolean shown = places.columns().size() > 1
                && places.mayBePlaces()
                && (Toponyms.areMost(places.rests())
                        || counts.stream().noneMatch(column -> signalOf(column).isPresent()))
                && (!parts.isEmpty()
                        || Headings.plain(counts).provenTotal().isPresent()
                        || Toponyms.areMost(places.rests()));
        if (!asked && !shown) {
            return false;
        }
        keys.offer("layout", "regions");
        add(namer.name(""), Node.Mapping.EMPTY.with("column", keys.list(places.rests())));
        return true;
    }

    private void chooseColumns(List<Column> counts, boolean mayBeRegions) {
        List<Column> left = new ArrayList<>(counts);
        List<Candidate> candidates = new ArrayList<>();
        for (Headings group : Headings.ofSignals(counts)) {
            if (group.areParts()
                    && counts.stream().noneMatch(column -> column.name().equalsIgnoreCase(group.measure()))) {
                candidates.add(strata(group));
                left.removeAll(group.columns().values());
            }
        }
        candidates.addAll(candidates(withoutParts(left)));
        List<Answer> others = new ArrayList<>();
        if (mayBeRegions) {
            Headings.ofSignals(counts).stream()
                    .filter(Headings::mayBePlaces)
                    .forEach(group -> others.add(regions(group).answer()));
        }
        boolean named = addStandard(candidates, "Several columns may be the count. Which should be read?", others);
        List<Column> unnamed = left.stream()
                .filter(column -> signalOf(column).isEmpty() && !(named && Vocabulary.LEVEL.isIn(column.name())))
                .toList();
        boolean hasTarget = Stream.of("cases", "admissions", "active").anyMatch(this::isRead);
        if (!named || (!hasTarget && !unnamed.isEmpty())) {
            chooseUnnamed(unnamed, named, mayBeRegions && !named);
        }
    }

    /** Of one signal's columns, keeps the total or the one without further words, which holds the others. */
    private List<Column> withoutParts(List<Column> counts) {
        List<Column> kept = new ArrayList<>(counts);
        for (String signal : STANDARD) {
            List<Column> own = counts.stream()
                    .filter(column -> signalOf(column).filter(signal::equals).isPresent())
                    .toList();
            Optional<Column> largest = Totals.dominant(
                            own.stream().map(Column::values).toList())
                    .stream()
                    .mapToObj(own::get)
                    .findFirst();
            largest.filter(column -> !ColumnRoles.parts(column, own).isEmpty()
                            || own.stream()
                                    .allMatch(other -> other.name().contains(column.name())
                                            && !Vocabulary.NEW.isIn(other.name().replace(column.name(), ""))))
                    .ifPresent(total -> kept.removeIf(column -> own.contains(column) && !column.equals(total)));
        }
        return kept;
    }

    private void chooseUnnamed(List<Column> counts, boolean optional, boolean mayBeRegions) {
        Headings all = Headings.plain(counts);
        Optional<Column> total =
                all.provenTotal().stream().mapToObj(counts::get).findFirst();
        if (total.isPresent() && !all.areParts()) {
            keys.note(Row.quote(total.get().name()) + " is read, since it is the total of the other columns.");
            add(namer.name(total.get().name()), keysOf(total.get()));
            return;
        }
        if (all.areParts()) {
            add(namer.name(""), strata(all).keys());
            return;
        }
        List<Column> rates = figures.with(Role.RATE);
        List<Column> best = counts.isEmpty() ? rates : counts;
        if (best.size() == 1 && !optional) {
            add(namer.name(best.get(0)), keysOf(best.get(0)));
            return;
        }
        List<Answer> answers = new ArrayList<>();
        List<Headings> grid = mayBeRegions ? Headings.ofGrid(best) : List.of();
        grid.forEach(group -> answers.add(regions(group).answer()));
        (best.isEmpty() ? figures.with(role -> true) : best).forEach(column -> answers.add(answer(column)));
        if (mayBeRegions && best.size() > 1 && grid.isEmpty()) {
            answers.add(Answer.of("each column is a region's", Assignment.ofSource("layout", "regions")));
        }
        if (optional) {
            Node.Mapping named = keys.under("signals");
            answers.add(new Answer(
                    "none, and only " + named.entries().get(0).key(),
                    named.entries().stream()
                            .flatMap(signal -> signal.value().asMapping().entries().stream()
                                    .map(key -> Assignment.ofSignal(signal.key(), key.key(), key.value())))
                            .toList()));
        }
        if (answers.isEmpty()) {
            throw new InvalidInputException(
                    table.header().row().position(),
                    "no column holds numbers. If each row is one case, add --set data.layout=cases");
        }
        throw keys.ask("Which column holds the count to forecast?", answers);
    }

    private boolean addStandard(List<Candidate> candidates, String question) {
        return addStandard(candidates, question, List.of());
    }

    /**
     * Adds each standard signal that one candidate stands for, and returns whether there was any. It asks about the
     * likeliest target, unless there is no question, and leaves any other signal with several candidates unread.
     */
    private boolean addStandard(List<Candidate> candidates, String question, List<Answer> others) {
        boolean added = false;
        for (String signal : STANDARD) {
            List<Candidate> own = candidates.stream()
                    .filter(candidate ->
                            candidate.signal().filter(signal::equals).isPresent())
                    .toList();
            own = preferring(own, name -> !Vocabulary.CONTEXT.isIn(name));
            if (own.stream()
                            .map(candidate -> subject(candidate.name()))
                            .distinct()
                            .count()
                    == 1) {
                own = preferring(preferring(own, Vocabulary.NEW::isIn), name -> !Vocabulary.CUMULATIVE.isIn(name));
            }
            if (own.size() == 1) {
                add(signal, own.get(0).keys());
                added = true;
            } else if (!own.isEmpty() && !added && !question.isEmpty()) {
                throw keys.ask(
                        question,
                        Stream.concat(own.stream().map(Candidate::answer), others.stream())
                                .toList());
            }
        }
        return added;
    }

    /** "New cases" and "Cumulative cases" count the same people. */
    private static String subject(String name) {
        return Vocabulary.without(name, Vocabulary.NEW, Vocabulary.CUMULATIVE, Vocabulary.TOTAL, Vocabulary.COUNT);
    }

    private static List<Candidate> preferring(List<Candidate> candidates, Predicate<String> test) {
        List<Candidate> preferred = candidates.stream()
                .filter(candidate -> test.test(candidate.name()))
                .toList();
        return preferred.isEmpty() ? candidates : preferred;
    }

    private List<Candidate> candidates(List<Column> columns) {
        return columns.stream()
                .map(column -> new Candidate(column.name(), signalOf(column), keysOf(column), answer(column)))
                .toList();
    }

    /** A column that is only called "new" is what its running total is called, and a "total" what its parts are. */
    private Optional<String> signalOf(Column column) {
        return SignalNamer.standard(column.name())
                .or(() -> figures.runningTotal(column).flatMap(total -> SignalNamer.standard(total.name())))
                .or(() -> Levels.isTotal(column.name()) ? onlySignalAmongParts(column) : Optional.empty());
    }

    private Optional<String> onlySignalAmongParts(Column total) {
        List<String> signals = ColumnRoles.parts(total, figures.with(Role.COUNT)).stream()
                .flatMap(part -> SignalNamer.standard(part.name()).stream())
                .distinct()
                .toList();
        return signals.size() == 1 ? Optional.of(signals.get(0)) : Optional.empty();
    }

    private Answer answer(Column column) {
        return Answer.of(figures.shown(column), namer.assignment(column));
    }

    private Candidate regions(Headings group) {
        Headings places = group.withoutTotal();
        Node columns = mapping(places.columns());
        Answer answer = Answer.of(
                Row.quote(group.measure()) + " in the regions " + GuessedKeys.listed(places.rests()) + ", as "
                        + figures.shown(places.columns().values().iterator().next()),
                Assignment.ofSource("layout", "regions"),
                Assignment.ofSignal(namer.name(group.measure()), "column", columns));
        return Candidate.ofGroup(group, columns, answer);
    }

    private Candidate strata(Headings group) {
        Node.Mapping levels = mapping(group.withoutTotal().columns());
        Node columns = group.total().stream()
                .mapToObj(i -> List.copyOf(group.columns().values()).get(i))
                .map(total -> levels.with("total", keys.text(total.name())))
                .findFirst()
                .orElse(levels);
        Answer answer = Answer.of(
                Row.quote(group.measure()) + " in the strata " + GuessedKeys.listed(group.rests()),
                Assignment.ofSignal(namer.name(group.measure()), "column", columns));
        return Candidate.ofGroup(group, columns, answer);
    }

    private Node.Mapping mapping(Map<String, Column> columns) {
        return new Node.Mapping(
                columns.entrySet().stream()
                        .map(column -> new Node.Entry(
                                column.getKey(),
                                table.header().row().position(),
                                keys.text(column.getValue().name())))
                        .toList(),
                table.header().row().position());
    }

    private Node.Mapping keysOf(Column column) {
        return Node.Mapping.EMPTY.with("column", keys.text(column.name()));
    }

    private boolean isRead(String signal) {
        return keys.under("signals").find(signal).isPresent();
    }

    /** Adds a signal, with whatever keys the user gave it. Rows that split one signal split them all. */
    private void add(String name, Node.Mapping guessed) {
        Node.Mapping signal =
                given(keys, "by").findFirst().map(by -> guessed.with("by", by)).orElse(guessed);
        for (Node.Entry own : keys.under("signals")
                .find(name)
                .orElse(Node.Mapping.EMPTY)
                .asMapping()
                .entries()) {
            signal = signal.with(own.key(), own.value());
        }
        keys.add("signals", name, signal);
    }

    /**
     * Something that could be read as a signal.
     *
     * @param signal the standard signal that its name speaks of
     * @param keys the signal's keys that read it
     */
    private record Candidate(String name, Optional<String> signal, Node.Mapping keys, Answer answer) {
        /** Takes several columns for one measure. */
        static Candidate ofGroup(Headings group, Node columns, Answer answer) {
            return new Candidate(
                    group.measure(),
                    SignalNamer.standard(group.measure()),
                    Node.Mapping.EMPTY.with("column", columns),
                    answer);
        }
    }
}
