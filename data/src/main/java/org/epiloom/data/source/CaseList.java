package org.epiloom.data.source;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.epiloom.api.data.Period;
import org.epiloom.api.option.Problems;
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
        int[] read = dates.days();
        int[] covered = allDates.stream()
                .flatMapToInt(column -> Arrays.stream(column.days()))
                .sorted()
                .toArray();
        if (covered.length == 0) {
            return;
        }
        boolean weekly = dates.isWeeks()
                || VintageSeries.areWeeks(read, DATES_THAT_SHOW_WEEKS)
                || VintageSeries.areWeeks(covered, DATES_THAT_SHOW_WEEKS);
        if (weekly) {
            dates.warnIfWeeksStart(problems);
        }
        int step = (weekly ? Period.WEEK : Period.DAY).days();
        // The signal's own dates say on which weekday its weeks end.
        int first = covered[0] + (read.length == 0 ? 0 : (read[0] - covered[0]) % step);
        int[] days = IntStream.iterate(first, day -> day <= covered[covered.length - 1], day -> day + step)
                .toArray();
        List<String> names = places.names();
        int[][] byRegion = records.byRegion(names.size());
        for (int region = 0; region < byRegion.length; region++) {
            double[] counts = new double[days.length];
            for (int record : byRegion[region]) {
                counts[(read[records.date(record)] - first) / step] += records.value(record, 0);
            }
            observations.add(source, names.get(region), signal, VintageSeries.of(days, counts, weekly));
        }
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
