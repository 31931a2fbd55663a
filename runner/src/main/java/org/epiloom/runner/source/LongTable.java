package org.epiloom.runner.source;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;
import org.epiloom.runner.cell.DateColumn;
import org.epiloom.runner.table.Body;
import org.epiloom.runner.table.Header;

/** Reads, from a table with a row for each region and date, some signals that share their rows. */
final class LongTable {
    /** A sort key packs a date, a revision and a row's place into one long. 700 years have fewer than 2^18 days. */
    private static final int DAY_BITS = 18;

    private static final int ROW_BITS = 27;

    private final Source source;
    private final List<Signal> signals;
    private final Header header;
    private final Problems problems;
    private final Places places;
    private final RowDates dates;
    private final Optional<RowDates> revisions;
    private final Numbers numbers;
    private final Repeats repeats;
    private Records records;

    LongTable(Source source, List<Signal> signals, Header header, Problems problems) {
        this.source = source;
        this.signals = signals;
        this.header = header;
        this.problems = problems;
        places = new Places(source.keys(), source.naming(), header);
        dates = new RowDates(source.date(signals.get(0)), header, source.spelling());
        revisions = source.keys().find("as_of").map(column -> new RowDates(column, header, source.spelling()));
        List<Node> columns = Stream.concat(
                        signals.stream().map(signal -> signal.column().orElseThrow()),
                        source.keys().find("population").stream())
                .toList();
        numbers = new Numbers(columns, header, source.spelling());
        repeats = new Repeats(source, header);
        records = new Records(numbers.size());
    }

    void readInto(Observations observations) {
        scan();
        if (numbers.settle()) {
            records = new Records(numbers.size());
            scan();
        }
        int[] days = dates.days();
        int[] revisionDays = revisions.map(RowDates::days).orElse(new int[] {0});
        boolean weekly = dates.isWeeks() || Track.areWeeks(days, 2);
        List<String> names = places.names();
        int[][] byRegion = records.byRegion(names.size());
        for (int region = 0; region < byRegion.length; region++) {
            Merged merged = merge(names.get(region), byRegion[region], days, revisionDays);
            for (int i = 0; i < signals.size(); i++) {
                observations.add(names.get(region), signals.get(i), merged.track(i, weekly));
            }
            if (numbers.size() > signals.size()) {
                observations.addPopulation(
                        names.get(region), merged.track(signals.size(), weekly).lastValue());
            }
        }
        if (revisions.isPresent()) {
            Arrays.stream(revisionDays).forEach(day -> observations.addRevision(day - source.lag()));
        }
        observations.addAggregates(places.aggregates());
        repeats.warn(problems);
    }

    private void scan() {
        Where.Filter ofSource = source.where().in(header);
        Where.Filter ofSignals = signals.get(0).where().in(header);
        Body.read(
                header,
                dates::isIn,
                row -> {
                    if (ofSource.accepts(row) && ofSignals.accepts(row)) {
                        int date = dates.of(row);
                        int revision = revisions.isPresent() ? revisions.get().of(row) : 0;
                        records.add(places.of(row), date, revision, row.line(), numbers.read(row));
                    }
                },
                problems);
        ofSource.requireMatches();
        ofSignals.requireMatches();
    }

    /** Sorts a region's records, and adds up or refuses those that share a date and revision. */
    private Merged merge(String region, int[] own, int[] days, int[] revisionDays) {
        long[] order = new long[own.length];
        for (int i = 0; i < own.length; i++) {
            long day = days[records.date(own[i])] - (long) DateColumn.FIRST_DAY;
            long revision = revisionDays[records.revision(own[i])] - (long) DateColumn.FIRST_DAY;
            order[i] = (day << DAY_BITS | revision) << ROW_BITS | i;
        }
        Arrays.sort(order);
        IntPredicate isRepeat = i -> i > 0 && order[i] >> ROW_BITS == order[i - 1] >> ROW_BITS;
        Merged merged = new Merged(
                (int) IntStream.range(0, own.length).filter(isRepeat.negate()).count());
        int at = -1;
        int opener = 0;
        for (int i = 0; i < own.length; i++) {
            int record = own[(int) (order[i] & ((1 << ROW_BITS) - 1))];
            int day = days[records.date(record)];
            if (isRepeat.test(i)) {
                repeats.allow(
                        () -> region + " on " + LocalDate.ofEpochDay(day), records.line(opener), records.line(record));
                merged.add(at, record);
            } else {
                opener = record;
                merged.open(++at, day, revisionDays[records.revision(record)] - source.lag(), record);
            }
        }
        return merged;
    }

    /** One region's values, with one entry for each date and revision. */
    private final class Merged {
        private final int[] days;
        private final int[] revisionDays;
        private final double[][] values;

        Merged(int size) {
            days = new int[size];
            revisionDays = new int[size];
            values = new double[numbers.size()][size];
        }

        void open(int at, int day, int revisionDay, int record) {
            days[at] = day;
            revisionDays[at] = revisionDay;
            for (int column = 0; column < values.length; column++) {
                values[column][at] = records.value(record, column);
            }
        }

        void add(int at, int record) {
            for (int column = 0; column < values.length; column++) {
                values[column][at] =
                        repeats.combine(values[column][at], records.value(record, column), records.line(record));
            }
        }

        Track track(int column, boolean weekly) {
            return revisions.isPresent()
                    ? Track.revised(days, revisionDays, values[column], weekly)
                    : Track.of(days, values[column], weekly);
        }
    }
}
