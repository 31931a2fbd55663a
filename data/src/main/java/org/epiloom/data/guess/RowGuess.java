package org.epiloom.data.guess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.epiloom.data.guess.Choice.Answer;
import org.epiloom.data.guess.Choice.Assignment;
import org.epiloom.data.profile.Column;
import org.epiloom.data.profile.Levels;
import org.epiloom.data.profile.Profile;
import org.epiloom.data.profile.Totals;
import org.epiloom.data.profile.Vocabulary;
import org.epiloom.data.table.Row;

/**
 * Decides what each column that tells rows apart is for: it names regions, has a total to read, has parts to add up, or
 * names signals. Guesses the keys {@code region}, {@code where} and {@code combine}.
 */
final class RowGuess {
    private static final int MOST_ANSWERS = 30;
    private static final int FEW_LEVELS = 4;
    private static final int UNLIKE_SIZES = 8;

    private final Profile table;
    private final RowKey key;
    private final List<Column> values;
    private final boolean areCounts;
    private final GuessedKeys keys;
    private final List<Column> open;

    /**
     * Starts with every label of the key undecided, unless a signal of the user's chooses or splits by it.
     *
     * @param values columns of one measure, which show how the rows are related
     * @param areCounts whether that measure can be added up
     */
    RowGuess(Profile table, RowKey key, List<Column> values, boolean areCounts, GuessedKeys keys) {
        this.table = table;
        this.key = key;
        this.values = values;
        this.areCounts = areCounts;
        this.keys = keys;
        open = new ArrayList<>(key.labels());
        open.removeAll(SignalGuess.usedLabels(table, keys));
        open.removeAll(Timeline.columns(table, keys, "region"));
    }

    /** Chooses a label's total with {@code where}, and returns its rows, from which the rest must be guessed. */
    Optional<Profile> narrow() {
        for (Column label : open) {
            Optional<String> total = total(label);
            if (total.isPresent()) {
                keys.add("where", label.name(), keys.text(total.get()));
                keys.note("Only the rows with " + Row.quote(total.get()) + " in " + Row.quote(label.name())
                        + " are read, since they are the total of the others. A signal's key 'by' reads them all.");
                return Optional.of(table.select(row -> label.text(row).equals(total.get())));
            }
            Levels widest = new Levels(label.levels()).widest();
            if (dimension(label) == Dimension.STRATUM
                    && widest.names().size() < label.levels().size()
                    && widest.areDisjoint()) {
                keys.add("where", label.name(), keys.list(widest.names()));
                keys.note("Only " + GuessedKeys.listed(widest.names()) + " are read, since they hold the other ages.");
                return Optional.of(table.select(row -> widest.names().contains(label.text(row))));
            }
        }
        return Optional.empty();
    }

    private Optional<String> total(Column label) {
        Dimension dimension = dimension(label);
        Levels levels = new Levels(label.levels());
        if (dimension == Dimension.TIME || isRegion(label) || signalsIn(label) > 1) {
            return Optional.empty();
        }
        // Ages that cannot overlap add up only by chance. A row without an age may still be their total.
        if (levels.areDisjoint()) {
            return Optional.of("").filter(blank -> label.levels().contains(blank) && isTotal(label, blank));
        }
        List<double[]> series = series(label);
        OptionalInt total = levels.namedTotal();
        if (dimension != Dimension.STRATUM && areCounts && !total.equals(Totals.withUnlisted(series))) {
            total = OptionalInt.empty();
        }
        if (total.isEmpty() && areCounts) {
            total = dimension == Dimension.STRATUM ? Totals.withUnlisted(series) : Totals.exact(series);
        }
        return total.stream().mapToObj(label.levels()::get).findFirst();
    }

    /** Settles the other labels, and returns the one whose levels are different signals. */
    Optional<Column> complete(boolean hasOneValue) {
        List<Column> regions = open.stream().filter(this::isRegion).toList();
        if (!regions.isEmpty()) {
            chooseRegion(regions);
        }
        Optional<Column> measures = open.stream()
                .filter(label -> hasOneValue
                        && !isListed(label)
                        && dimension(label) == Dimension.MEASURE
                        && signalsIn(label) > 0)
                .max(Comparator.comparingLong(this::signalsIn));
        measures.ifPresent(open::remove);
        List<Column> doubtful = open.stream().filter(label -> !isParts(label)).toList();
        if (!doubtful.isEmpty() && !keys.has("combine", "sum")) {
            throw question(
                    doubtful.stream().min(Comparator.comparing(this::dimension)).orElseThrow(), doubtful.size() == 1);
        }
        if (!open.isEmpty() && keys.find("combine").isEmpty()) {
            keys.offer("combine", "sum");
            keys.note("Rows are added up over "
                    + GuessedKeys.listed(open.stream().map(Column::name).toList())
                    + ". A signal's key 'by' keeps the parts too.");
        } else if (key.hasOnlyCopies() && keys.find("combine").isEmpty()) {
            keys.offer("combine", "same");
            keys.note("Some rows are copies of others, and count once.");
        }
        return measures;
    }

    /** Levels of which some are whole numbers and others are not cannot be one measure. */
    private Dimension dimension(Column label) {
        Dimension dimension = key.dimension(label);
        boolean mixed = dimension == Dimension.UNKNOWN
                && series(label).stream()
                                .map(series -> Arrays.stream(series).noneMatch(value -> value % 1 > 0))
                                .distinct()
                                .count()
                        > 1;
        return mixed ? Dimension.MEASURE : dimension;
    }

    /**
     * Where nothing names a place, the only unexplained label is taken for one, which adds no numbers together. A few
     * levels of very different sizes are as likely to be measures, such as tests and deaths.
     */
    private boolean isRegion(Column label) {
        if (keys.find("region").isPresent() || keys.has("layout", "regions")) {
            return false;
        }
        Dimension dimension = dimension(label);
        return dimension == Dimension.PLACE
                || (dimension == Dimension.UNKNOWN
                        && !keys.has("combine", "sum")
                        && !(label.holdsText() && label.levels().size() <= FEW_LEVELS && differInSize(label))
                        && key.labels().stream()
                                .filter(other -> !other.equals(label))
                                .map(this::dimension)
                                .noneMatch(other -> other == Dimension.PLACE || other == Dimension.UNKNOWN));
    }

    private boolean differInSize(Column label) {
        DoubleSummaryStatistics sizes = series(label).stream()
                .mapToDouble(
                        series -> Arrays.stream(series).filter(Double::isFinite).sum())
                .summaryStatistics();
        return sizes.getMax() > UNLIKE_SIZES * sizes.getMin();
    }

    private void chooseRegion(List<Column> regions) {
        List<String> names = regions.stream()
                .sorted(Comparator.comparingInt(column -> -column.levels().size()))
                .map(Column::name)
                .toList();
        keys.offer("region", names.size() == 1 ? keys.text(names.get(0)) : keys.list(names));
        open.removeAll(regions);
        Column first = regions.get(0);
        keys.note("The regions are in " + GuessedKeys.listed(names) + ": " + GuessedKeys.listed(first.levels()) + ".");
        if (regions.size() == 1 && first.levels().contains("") && isTotal(first, "")) {
            keys.add(
                    "where",
                    first.name(),
                    keys.list(first.levels().stream()
                            .filter(name -> !name.isEmpty())
                            .toList()));
            keys.note("Rows without a region are left out, since they are the total of the others.");
        }
    }

    private boolean isTotal(Column label, String level) {
        return Totals.withUnlisted(series(label))
                .equals(OptionalInt.of(label.levels().indexOf(level)));
    }

    private long signalsIn(Column label) {
        return label.levels().stream()
                .flatMap(level -> Vocabulary.signal(level).stream())
                .distinct()
                .count();
    }

    /** The levels that the user lists under {@code where} are meant to be read together. */
    private boolean isListed(Column label) {
        return keys.given().find("where").stream()
                .flatMap(where -> where.asMapping().entries().stream())
                .anyMatch(condition -> table.column(condition.key()).equals(Optional.of(label)));
    }

    /** Strata are added up unless one may hold another. So are places within the user's regions. */
    private boolean isParts(Column label) {
        Levels levels = new Levels(label.levels());
        if (!areCounts
                || !table.isComplete()
                || levels.overlap()
                || label.levels().stream().anyMatch(Levels::isTotal)) {
            return false;
        }
        return isListed(label)
                || switch (dimension(label)) {
                    case PLACE -> true;
                    case STRATUM ->
                        levels.areDisjoint()
                                || label.holdsNumbers()
                                || Totals.dominant(series(label)).isEmpty();
                    case MEASURE, UNKNOWN, TIME -> false;
                };
    }

    private Choice.Unanswered question(Column label, boolean isLast) {
        String name = Row.quote(label.name());
        if (dimension(label) == Dimension.TIME) {
            return TimeGuess.askAboutSecondDate(label, table, keys);
        }
        List<Column> unknown = open.stream()
                .filter(other -> dimension(other) == Dimension.UNKNOWN)
                .toList();
        if (keys.find("region").isEmpty() && !keys.has("layout", "regions") && unknown.size() > 1) {
            return keys.ask(
                    "Which column names the regions?",
                    unknown.stream()
                            .map(other -> Answer.of(
                                    Row.quote(other.name()) + ": " + GuessedKeys.firstValues(other.levels().stream()),
                                    Assignment.ofSource("region", other.name())))
                            .toList());
        }
        List<Answer> answers = new ArrayList<>(answers(label, level -> keys.where(label, keys.text(level))));
        if (isLast && areCounts && signalsIn(label) < 2 && !new Levels(label.levels()).overlap()) {
            answers.add(sum(label));
        }
        if (keys.find("region").isEmpty()
                && !keys.has("layout", "regions")
                && signalsIn(label) == 0
                && dimension(label) != Dimension.STRATUM) {
            answers.add(Answer.of("all, each as a region", Assignment.ofSource("region", label.name())));
        }
        return keys.ask("Rows for one place and date differ in " + name + ". Which should be read?", answers);
    }

    private List<Answer> answers(Column label, Function<String, Assignment> pick) {
        return IntStream.range(0, Math.min(MOST_ANSWERS, label.levels().size()))
                .mapToObj(i ->
                        Answer.of(shown(label, i), pick.apply(label.levels().get(i))))
                .toList();
    }

    /** Returns a level's name and its first values, in one region. */
    String shown(Column label, int level) {
        return Row.quote(label.levels().get(level)) + ": "
                + firstValues(series(label).get(level), label);
    }

    /** Returns whether a level's values are all whole numbers. */
    boolean isWhole(Column label, int level) {
        return Arrays.stream(series(label).get(level)).noneMatch(value -> value % 1 > 0);
    }

    private Answer sum(Column label) {
        List<double[]> series = series(label);
        double[] sums = new double[series.get(0).length];
        Arrays.setAll(sums, i -> series.stream()
                .mapToDouble(part -> part[i])
                .filter(Double::isFinite)
                .reduce(Double::sum)
                .orElse(Double.NaN));
        return Answer.of(
                "their sum, if they are parts of one count: " + firstValues(sums, label),
                Assignment.ofSource("combine", "sum"));
    }

    private String firstValues(double[] series, Column label) {
        int[] slots = table.groups(key.without(label));
        int[] places = table.groups(
                key.labels().stream().filter(other -> !other.equals(label)).toList());
        int[] rows = IntStream.range(0, slots.length)
                .filter(row -> slots[row] < series.length && Double.isFinite(series[slots[row]]))
                .toArray();
        return GuessedKeys.firstValues(Arrays.stream(rows)
                .filter(row -> places[row] == places[rows[0]])
                .map(row -> slots[row])
                .distinct()
                .mapToObj(slot -> GuessedKeys.number(series[slot])));
    }

    private List<double[]> series(Column label) {
        return table.byLevel(label, key.without(label), values);
    }
}
