package org.epiloom.runner.source;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.epiloom.api.data.Period;
import org.epiloom.api.option.Problems;
import org.epiloom.runner.table.Body;
import org.epiloom.runner.table.Header;
import org.epiloom.runner.table.RowCount;

/** Counts one signal from a table with a row for each case. Between its first and last dates, no row means 0. */
final class CaseList {
    /** A few cases can share a weekday by chance. */
    private static final int DATES_THAT_SHOW_WEEKS = 5;

    private final Source source;
    private final Signal signal;
    private final Header header;
    private final Problems problems;
    private final Places places;
    private final RowDates dates;
    private final Numbers weights;
    private Records records = new Records(1);

    CaseList(Source source, Signal signal, Header header, Problems problems) {
        this.source = source;
        this.signal = signal;
        this.header = header;
        this.problems = problems;
        places = new Places(source.keys(), source.naming(), header);
        dates = new RowDates(source.date(signal), header, source.spelling());
        weights = new Numbers(signal.column().stream().toList(), header, source.spelling());
    }

    void readInto(Observations observations) {
        scan();
        if (weights.settle()) {
            records = new Records(1);
            scan();
        }
        int[] read = dates.days();
        if (read.length == 0) {
            return;
        }
        boolean weekly = dates.isWeeks() || Track.areWeeks(read, DATES_THAT_SHOW_WEEKS);
        int step = (weekly ? Period.WEEK : Period.DAY).days();
        int first = Arrays.stream(read).min().orElseThrow();
        int last = Arrays.stream(read).max().orElseThrow();
        int[] days =
                IntStream.iterate(first, day -> day <= last, day -> day + step).toArray();
        List<String> names = places.names();
        int[][] byRegion = records.byRegion(names.size());
        for (int region = 0; region < byRegion.length; region++) {
            double[] counts = new double[days.length];
            for (int record : byRegion[region]) {
                counts[(read[records.date(record)] - first) / step] += records.value(record, 0);
            }
            observations.add(names.get(region), signal, Track.of(days, counts, weekly));
        }
    }

    private void scan() {
        Where.Filter ofSource = source.where().in(header);
        Where.Filter ofSignal = signal.where().in(header);
        RowCount undated = new RowCount();
        RowCount unplaced = new RowCount();
        Body.read(
                header,
                dates::isIn,
                row -> {
                    if (!ofSource.accepts(row)) {
                        return;
                    }
                    // Rows of other signals still show which regions and dates the list covers.
                    int region = places.isNamedIn(row) ? places.of(row) : -1;
                    int date = source.spelling().isMissing(dates.text(row)) ? -1 : dates.of(row);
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
}
