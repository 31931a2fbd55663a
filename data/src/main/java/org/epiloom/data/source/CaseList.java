package org.epiloom.data.source;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.epiloom.api.data.Period;
import org.epiloom.api.option.Problems;
import org.epiloom.data.cell.Cadence;
import org.epiloom.data.table.Body;
import org.epiloom.data.table.Header;
import org.epiloom.data.table.Row;
import org.epiloom.data.table.RowCount;

/** Counts one signal from a table with a row for each case. Within the table's dates, no row means 0. */
final class CaseList {
    /** A few cases can share a weekday by chance. */
    private static final int DATES_THAT_SHOW_WEEKS = 5;

    private final Source source;
    private final Signal signal;
    private final Header header;
    private final Problems problems;
    private final Places places;
    private final RowDates dates;
    private final List<RowDates> allDates;
    private final Numbers weights;
    private Records records = new Records(1);

    CaseList(Source source, Signal signal, Header header, Problems problems) {
        this.source = source;
        this.signal = signal;
        this.header = header;
        this.problems = problems;
        places = new Places(source.keys(), source.naming(), header);
        allDates = source.dates().stream()
                .map(date -> new RowDates(date, header, source.spelling()))
                .toList();
        dates = allDates.get(source.dates().indexOf(source.date(signal)));
        weights = new Numbers(signal.columns(), header, source.spelling());
    }

    void readInto(Observations observations) {
        scan();
        if (weights.settle()) {
            records = new Records(1);
            scan();
        }
        RowDates.agreeOnWeeks(allDates, problems);
        int[] read = dates.days();
        int[] covered = allDates.stream()
                .flatMapToInt(column -> Arrays.stream(column.days()))
                .sorted()
                .toArray();
        if (covered.length == 0) {
            return;
        }
        Spacing spacing = spacing(new Cadence(covered));
        Period period = spacing.period();
        if (period == Period.WEEK) {
            dates.warnIfWeeksStart(problems);
        }
        // The signal's own dates say on which weekday its weeks end.
        int offset = read.length == 0 || period == Period.MONTH ? 0 : (read[0] - covered[0]) % period.days();
        LocalDate first = end(covered[0] + offset, period);
        int[] days = IntStream.rangeClosed(0, period.between(first, end(covered[covered.length - 1], period)))
                .map(i -> (int) period.plus(first, i).toEpochDay())
                .toArray();
        int[] indices = Arrays.stream(read)
                .map(day -> period.between(first, end(day, period)))
                .toArray();
        List<String> names = places.names();
        int[][] byRegion = records.byRegion(names.size());
        for (int region = 0; region < byRegion.length; region++) {
            double[] counts = new double[days.length];
            for (int record : byRegion[region]) {
                counts[indices[records.date(record)]] += records.value(record, 0);
            }
            observations.add(source, names.get(region), signal, VintageSeries.of(days, counts, spacing));
        }
    }

    /** A signal may have too few dates of its own to show what the list's other dates do. */
    private Spacing spacing(Cadence covered) {
        Spacing own = dates.days().length == 0 ? Spacing.of(Period.DAY) : dates.spacing(source, DATES_THAT_SHOW_WEEKS);
        if (own.period() != Period.DAY) {
            return own;
        }
        if (covered.isWeekly(DATES_THAT_SHOW_WEEKS)) {
            return Spacing.of(Period.WEEK);
        }
        boolean mayBeMonths = source.spelling().habits().period().orElse(Period.MONTH) == Period.MONTH;
        return mayBeMonths && covered.isMonthly(DATES_THAT_SHOW_WEEKS) ? Spacing.of(Period.MONTH) : own;
    }

    /** Returns the date by which a row's period goes, which for a month is its last day. */
    private static LocalDate end(int day, Period period) {
        return period.plus(LocalDate.ofEpochDay(day), 0);
    }

    private void scan() {
        Where.Filter ofSource = source.where().in(header);
        Where.Filter ofSignal = signal.where().in(header);
        RowCount undated = new RowCount();
        RowCount unplaced = new RowCount();
        Body.read(
                header,
                row -> allDates.stream().anyMatch(column -> column.isIn(row)),
                row -> {
                    if (!ofSource.accepts(row)) {
                        return;
                    }
                    // Rows of other signals still show which regions and dates the list covers.
                    int region = places.isNamedIn(row) ? places.of(row) : -1;
                    int date = readDates(row);
                    if (!ofSignal.accepts(row)) {
                        return;
                    }
                    if (date < 0 || region < 0) {
                        (date < 0 ? undated : unplaced).add(row);
                    } else {
                        records.add(
                                region,
                                date,
                                0,
                                row.line(),
                                weights.size() == 0 ? new double[] {1} : weights.read(row));
                    }
                },
                problems);
        ofSource.requireMatches();
        ofSignal.requireMatches();
        undated.warn(problems, "had no date, and did not count towards " + signal.name());
        unplaced.warn(problems, "had no region, and did not count towards " + signal.name());
    }

    /** Reads all of a row's dates, and returns the index of the signal's own, or -1 if it has none. */
    private int readDates(Row row) {
        int own = -1;
        for (RowDates column : allDates) {
            int date = source.spelling().isMissing(column.text(row)) ? -1 : column.of(row);
            own = column.equals(dates) ? date : own;
        }
        return own;
    }
}
