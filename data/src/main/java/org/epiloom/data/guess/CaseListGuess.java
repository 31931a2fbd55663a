package org.epiloom.data.guess;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.epiloom.api.option.Node;
import org.epiloom.data.guess.Choice.Answer;
import org.epiloom.data.guess.Choice.Assignment;
import org.epiloom.data.profile.Column;
import org.epiloom.data.profile.Profile;
import org.epiloom.data.profile.Vocabulary;
import org.epiloom.data.table.Row;

/** Tells a list with a row for each case from a table of counts, and guesses its keys. */
record CaseListGuess(Profile table, RowKey key, ColumnRoles figures, GuessedKeys keys) {
    private static final double NEARLY_FULL = 0.9;

    /** Returns whether the table is such a list, and asks where it may be. */
    boolean applies() {
        if (keys.find("layout").isPresent() || SignalGuess.hasGivenColumn(keys)) {
            return keys.has("layout", "cases");
        }
        boolean personal = describesPeople();
        List<Column> measured = figures.with(Role::isMeasured);
        if (key.isRegular() && !personal && !measured.isEmpty()) {
            return false;
        }
        // A person's row may say 0 or 1 for died.
        List<Column> counts = figures.with(role -> role == Role.COUNT || (role == Role.RATE && !personal)).stream()
                .filter(column -> !personal || column.numbers().anyMatch(value -> value > 1))
                .toList();
        List<Column> named = counts.stream()
                .filter(column -> Vocabulary.signal(column.name()).isPresent() || Vocabulary.COUNT.is(column.name()))
                .toList();
        if (key.isUnique() && !personal && !named.isEmpty()) {
            return false;
        }
        // Counts have one row for each date and label. Where those repeat, a column must be named as a count.
        List<Column> doubtful = personal && !key.isUnique() ? named : counts;
        if (key.isRegular() && !personal) {
            throw keys.ask(
                    "No column seems to hold counts as plain numbers. Is each row one case?",
                    answers(figures.with(role -> true)));
        }
        if (doubtful.isEmpty()) {
            return true;
        }
        throw keys.ask("Is each row one case, or does a column give their number?", answers(doubtful));
    }

    private List<Answer> answers(List<Column> counts) {
        List<Answer> answers = new ArrayList<>();
        Assignment list = Assignment.ofSource("layout", "cases");
        answers.add(Answer.of("each of the " + table.rows() + " rows is one case", list));
        for (Column column : counts) {
            Assignment count = new SignalNamer(table, keys).assignment(column);
            answers.add(
                    key.isUnique() && !describesPeople()
                            ? Answer.of(figures.shown(column), count)
                            : Answer.of("the sum of " + figures.shown(column), list, count));
        }
        return answers;
    }

    /**
     * A row is a person's if only its number tells it from others, or if it has a birth date, or an age or sex that does
     * not recur on every date.
     */
    private boolean describesPeople() {
        boolean numbered = !figures.with(Role.SERIAL).isEmpty()
                || !table.columns(
                                column -> column.holdsText() && column.levels().size() >= NEARLY_FULL * table.rows())
                        .isEmpty();
        return (numbered && !key.isUnique())
                || !table.columns(column -> column.levels().size() > 1
                                && !(key.isRegular() && key.determines(column))
                                && ((column.holdsDates() && Vocabulary.BIRTH.isIn(column.name()))
                                        || (column.holdsNumbers() && Vocabulary.AGE.is(column.name()))
                                        || figures.role(column) == Role.AGE
                                        || (column.holdsText()
                                                && (numbered || !key.isUnique())
                                                && key.dimension(column) == Dimension.STRATUM)))
                        .isEmpty();
    }

    void complete() {
        keys.offer("layout", "cases");
        keys.retract("as_of");
        List<Column> labels = table.columns(column -> column.levels().size() > 1
                && 2 * column.levels().size() <= table.rows()
                && (column.holdsText() || Vocabulary.PLACE.isIn(column.name())));
        labels.stream()
                .filter(column -> key.dimension(column) == Dimension.PLACE && column.fullness() >= NEARLY_FULL)
                .min(Comparator.comparing(Column::holdsNumbers)
                        .thenComparingInt(column -> column.levels().size()))
                .ifPresent(column -> keys.offer("region", column.name()));
        List<Column> statuses = labels.stream()
                .filter(column -> Vocabulary.STATUS.isIn(column.name())
                        && keys.under("where").find(column.name()).isEmpty())
                .toList();
        statuses.forEach(this::askAboutDiscarded);
        keys.offer("signals", Node.Mapping.EMPTY.with("cases", Node.Mapping.EMPTY));
        keys.under("signals").entries().stream()
                .filter(signal -> signal.value().asMapping().find("kind").isEmpty())
                .forEach(signal -> keys.add(
                        "signals", signal.key(), signal.value().asMapping().with("kind", "new")));
        if (!SignalGuess.hasGivenColumn(keys)) {
            keys.note("Every row counts as one case."
                    + (statuses.isEmpty()
                            ? ""
                            : " To leave some out by "
                                    + GuessedKeys.listed(
                                            statuses.stream().map(Column::name).toList())
                                    + ", add 'where'."));
        }
    }

    private void askAboutDiscarded(Column status) {
        List<String> kept = status.levels().stream()
                .filter(level -> !Vocabulary.DISCARDED.isIn(level))
                .toList();
        if (kept.isEmpty() || kept.size() == status.levels().size()) {
            return;
        }
        throw keys.ask(
                "By " + Row.quote(status.name()) + ", some rows are not cases. Which should count?",
                List.of(rows(status, kept), rows(status, status.levels())));
    }

    private Answer rows(Column status, List<String> levels) {
        long rows = IntStream.range(0, table.rows())
                .filter(row -> levels.contains(status.text(row)))
                .count();
        return Answer.of(GuessedKeys.listed(levels) + ": " + rows + " rows", keys.where(status, keys.list(levels)));
    }
}
