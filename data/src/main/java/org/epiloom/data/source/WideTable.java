package org.epiloom.data.source;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Problems;
import org.epiloom.data.cell.DateColumn;
import org.epiloom.data.cell.NumberColumn;
import org.epiloom.data.cell.Spelling;
import org.epiloom.data.table.Body;
import org.epiloom.data.table.Header;
import org.epiloom.data.table.Row;

/** Reads one signal from a table with a column for each date. */
final class WideTable {
    private final Source source;
    private final Signal signal;
    private final Header header;
    private final Problems problems;
    private final Places places;
    private final NumberColumn numbers;
    private final Numbers population;
    private final Repeats repeats;
    private final TreeMap<Integer, Integer> columnsByDay = new TreeMap<>();
    private final Spacing spacing;
    private final int[] days;
    private final int[] columns;
    private final List<Line> lines = new ArrayList<>();

    WideTable(Source source, Signal signal, Header header, Problems problems) {
        this.source = source;
        this.signal = signal;
        this.header = header;
        this.problems = problems;
        places = new Places(source.keys(), source.naming(), header);
        numbers = new NumberColumn(source.spelling(), header.sheet().isCommaSeparated());
        population = new Numbers(source.keys().find("population").stream().toList(), header, source.spelling());
        repeats = new Repeats(source, header);
        spacing = readDates();
        days = columnsByDay.keySet().stream().mapToInt(Integer::intValue).toArray();
        columns = columnsByDay.values().stream().mapToInt(Integer::intValue).toArray();
    }

    /** Returns the columns whose names have the shape of a date. */
    static int[] dateColumns(Header header, Spelling spelling) {
        DateColumn dates = new DateColumn(spelling, false);
        Row names = header.row();
        int[] days = IntStream.range(0, names.size())
                .filter(i -> dates.resemblesDay(names.text(i)))
                .toArray();
        // Among days, a month's column is their sum.
        return days.length > 0
                ? days
                : IntStream.range(0, names.size())
                        .filter(i -> dates.resemblesDate(names.text(i)))
                        .toArray();
    }

    private Spacing readDates() {
        Row names = header.row();
        int[] dated = dateColumns(header, source.spelling());
        if (dated.length == 0) {
            throw new InvalidInputException(
                    names.position(),
                    "layout: wide needs a column for each date, but no name here is a date. Set date_format if they are,"
                            + " to excel for day numbers, or period: month for names such as 202003");
        }
        // A name among the dates that starts with a digit is a mistyped date, and must not be dropped unseen.
        int[] meant = IntStream.range(dated[0], names.size())
                .filter(i -> Arrays.binarySearch(dated, i) >= 0
                        || (!names.isEmpty(i) && Character.isDigit(names.text(i).charAt(0))))
                .toArray();
        DateColumn dates = new DateColumn(source.spelling(), false);
        int[] ids = Arrays.stream(meant)
                .map(i -> dates.add(names.text(i), names, i))
                .toArray();
        dates.otherCalendar().ifPresent(evidence -> evidence.warn(problems));
        int[] read = dates.days();
        for (int i = 0; i < meant.length; i++) {
            if (columnsByDay.put(read[ids[i]], meant[i]) != null) {
                throw new InvalidInputException(
                        names.position(meant[i]), "two columns are for " + LocalDate.ofEpochDay(read[ids[i]]));
            }
        }
        return Spacing.of(dates, Optional.empty(), "", source, 2);
    }

    void readInto(Observations observations) {
        scan();
        boolean valuesAgain = numbers.settle();
        if (population.settle() || valuesAgain) {
            lines.clear();
            scan();
        }
        List<String> names = places.names();
        for (int region = 0; region < names.size(); region++) {
            Line line = lines.get(region);
            observations.add(source, names.get(region), signal, VintageSeries.of(days, line.values, spacing));
            observations.addPopulation(names.get(region), line.people);
        }
        observations.addAggregates(places.aggregates());
        repeats.warn(problems);
        numbers.warnOfMerges(problems);
    }

    private void scan() {
        Where.Filter ofSource = source.where().in(header);
        Where.Filter ofSignal = signal.where().in(header);
        Body.read(
                header,
                this::hasTwoValues,
                row -> {
                    if (ofSource.accepts(row) && ofSignal.accepts(row)) {
                        read(row);
                    }
                },
                problems);
        ofSource.requireMatches();
        ofSignal.requireMatches();
    }

    private boolean hasTwoValues(Row row) {
        int found = 0;
        for (int i = 0; i < columns.length && found < 2; i++) {
            found += row.digits(columns[i]) >= 0 || NumberColumn.isNumber(row.text(columns[i])) ? 1 : 0;
        }
        return found >= Math.min(2, columns.length);
    }

    private void read(Row row) {
        double[] values = new double[columns.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = numbers.read(row, columns[i]);
        }
        double people = population.size() == 0 ? Double.NaN : population.read(row)[0];
        int region = places.of(row);
        if (region == lines.size()) {
            lines.add(new Line(row.line(), values, people));
            return;
        }
        Line sum = lines.get(region);
        repeats.allow(() -> places.names().get(region), sum.number, row.line());
        for (int i = 0; i < values.length; i++) {
            sum.values[i] = repeats.combine(sum.values[i], values[i], row.line());
        }
        sum.people = repeats.combine(sum.people, people, row.line());
    }

    /** One region's row, or the sum of its rows. */
    private static final class Line {
        private final int number;
        private final double[] values;
        private double people;

        Line(int number, double[] values, double people) {
            this.number = number;
            this.values = values;
            this.people = people;
        }
    }
}
