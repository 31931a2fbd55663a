package org.epiloom.data.guess;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.data.cell.DateColumn;
import org.epiloom.data.cell.Spelling;
import org.epiloom.data.profile.Column;
import org.epiloom.data.profile.Profile;
import org.epiloom.data.profile.Vocabulary;
import org.epiloom.data.source.Where;
import org.epiloom.data.table.Header;
import org.epiloom.data.table.Row;

/**
 * Guesses the keys of a table that is in no public layout, all but the signals' kinds: first the date, then the labels
 * that tell rows apart, then what each column of numbers is, and last the signals.
 *
 * @param table the rows that are read
 */
record SourceGuess(Profile table, ColumnRoles figures) {
    private static final int MOST_CELLS = 8_000_000;
    private static final int WIDE_COLUMNS_COMPARED = 50;

    static SourceGuess complete(Header header, Spelling spelling, GuessedKeys keys) {
        DateColumn dates = new DateColumn(spelling, false);
        Row names = header.row();
        int[] dated = IntStream.range(0, names.size())
                .filter(i -> dates.resemblesDate(names.text(i)))
                .toArray();
        if (dated.length > 1 && keys.find("date").isEmpty()) {
            keys.offer("layout", "wide");
        }
        boolean wide = keys.has("layout", "wide");
        int firstCompared = dated.length > WIDE_COLUMNS_COMPARED ? dated[dated.length - WIDE_COLUMNS_COMPARED] : 0;
        int[] columns = IntStream.range(0, names.size())
                .filter(i -> !names.isEmpty(i) && (i >= firstCompared || !dates.resemblesDate(names.text(i))))
                .toArray();
        Profile table =
                Profile.of(header, spelling, IntStream.of(columns), isData(header, keys), MOST_CELLS / columns.length);
        if (table.rows() == 0) {
            throw new InvalidInputException(
                    names.position(),
                    keys.find("where").isPresent()
                            ? "no row has the values that 'where' asks for"
                            : "the table is empty: no rows of data follow the header");
        }
        if (!wide) {
            TimeGuess.complete(table, spelling, keys);
            table = withDates(table, keys);
        }
        return complete(table, spelling, keys, name -> wide && dates.resemblesDate(name));
    }

    /** Leaves out notes, which fill one cell, and what the user's {@code where} does. */
    private static Predicate<Row> isData(Header header, GuessedKeys keys) {
        Where.Filter wanted = Where.read(keys.all()).in(header);
        boolean narrow = header.names().size() <= 2;
        return row -> (narrow
                        || IntStream.range(0, row.size())
                                .filter(i -> !row.isEmpty(i))
                                .skip(1)
                                .findAny()
                                .isPresent())
                && !row.text(0).startsWith("# ")
                && wanted.accepts(row);
    }

    /** Leaves out a row of units, a repeated header and a closing total. */
    private static Profile withDates(Profile table, GuessedKeys keys) {
        List<Column> dated = Timeline.columns(table, keys, "date");
        Profile rows = table.select(row ->
                dated.stream().anyMatch(column -> column.text(row).chars().anyMatch(Character::isDigit)));
        return rows.rows() == 0 ? table : rows;
    }

    private static SourceGuess complete(Profile table, Spelling spelling, GuessedKeys keys, Predicate<String> isDate) {
        Timeline timeline = Timeline.of(table, spelling, keys);
        List<Column> regions = keys.find("region").orElse(null) instanceof Node.Mapping
                ? List.of()
                : Timeline.columns(table, keys, "region");
        List<Column> days = table.columns(column -> isDate.test(column.name()));
        RowKey key = new RowKey(table, timeline.columns(), regions, days);
        ColumnRoles figures = new ColumnRoles(table, timeline, key, days);
        CaseListGuess list = new CaseListGuess(table, key, figures, keys);
        if (list.applies()) {
            list.complete();
            return new SourceGuess(table, figures);
        }
        List<Column> values = days.isEmpty() ? likeliest(table, figures, keys) : days;
        boolean areCounts = values.stream().allMatch(column -> column.isWhole() && !ColumnRoles.isRate(column.name()))
                && new SignalNamer(table, keys).sharedMeasures().stream().noneMatch(ColumnRoles::isRate);
        RowGuess rows = new RowGuess(table, key, values, areCounts, keys);
        Optional<Profile> narrower = rows.narrow();
        if (narrower.isPresent()) {
            return complete(narrower.get(), spelling, keys, isDate);
        }
        Optional<Column> measures =
                rows.complete(!days.isEmpty() || figures.with(Role.COUNT).size() <= 1);
        if (!days.isEmpty() && key.labels().isEmpty()) {
            table.columns(column -> column.holdsText() && Dimension.of(column) == Dimension.PLACE).stream()
                    .findFirst()
                    .ifPresent(column -> keys.offer("region", column.name()));
        }
        SignalGuess signals = new SignalGuess(table, figures, keys);
        if (measures.isPresent()) {
            signals.fromLevels(measures.get(), days.isEmpty() ? values.stream().findFirst() : Optional.empty(), rows);
        } else if (!SignalGuess.areGiven(keys.all())) {
            if (days.isEmpty()) {
                signals.fromColumns();
            } else {
                signals.fromWide();
            }
        }
        offerPopulation(figures, keys);
        return new SourceGuess(table, figures);
    }

    /** Returns the column that is likeliest to be read, which shows how the rows are related. */
    private static List<Column> likeliest(Profile table, ColumnRoles figures, GuessedKeys keys) {
        List<Column> given = SignalGuess.given(keys, "column")
                .flatMap(names -> Timeline.columns(table, names))
                .toList();
        return (given.isEmpty() ? figures.with(Role::isMeasured) : given)
                .stream()
                        .min(Comparator.comparing(figures::role)
                                .thenComparing(column -> column.levels().size() == 1)
                                .thenComparing(column -> !Vocabulary.CASES.isIn(column.name()))
                                .thenComparing(column ->
                                        Vocabulary.signal(column.name()).isEmpty()))
                        .stream()
                        .toList();
    }

    /** A sum over rows might add up one population many times. */
    private static void offerPopulation(ColumnRoles figures, GuessedKeys keys) {
        List<Column> people = figures.with(Role.POPULATION);
        if (people.size() == 1
                && !keys.has("combine", "sum")
                && !keys.has("layout", "regions")
                && SignalGuess.given(keys, "by").findAny().isEmpty()) {
            keys.offer("population", people.get(0).name());
        }
    }
}
