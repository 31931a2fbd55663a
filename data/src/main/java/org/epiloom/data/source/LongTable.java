package org.epiloom.data.source;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.epiloom.api.data.Period;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;
import org.epiloom.data.cell.DateColumn;
import org.epiloom.data.table.Body;
import org.epiloom.data.table.Header;
import org.epiloom.data.table.Row;

/** Reads some signals that share their rows, from a table with a row for each date and a row or column for each region. */
final class LongTable {
    /** A sort key packs a date, a revision and a row's place into one long. 700 years have fewer than 2^18 days. */
    private static final int DAY_BITS = 18;

    private static final int ROW_BITS = 27;

    private final Source source;
    private final List<Signal> signals;
    private final List<Measure> measures;
    private final Header header;
    private final Problems problems;
    private final Places places;
    private final RowDates dates;
    private final Optional<RowDates> revisions;
    private final Numbers numbers;
    private final Repeats repeats;
    private final Optional<Parts> parts;
    private Records records;

    LongTable(Source source, List<Signal> signals, Header header, Problems problems) {
        this.source = source;
        this.signals = signals;
        this.header = header;
        this.problems = problems;
        places = new Places(source.keys(), source.naming(), header);
        dates = new RowDates(source.date(signals.get(0)), header, source.spelling());
        revisions = source.keys().find("as_of").map(column -> new RowDates(column, header, source.spelling()));
        measures = Measure.of(signals, source.layout());
        List<Node> columns = Stream.concat(
                        signals.stream().flatMap(signal -> signal.columns().stream()),
                        source.keys().find("population").stream())
                .toList();
        numbers = new Numbers(columns, header, source.spelling());
        repeats = new Repeats(source, header);
        parts = revisions.isPresent() && source.combine() == Combine.SUM
                ? Optional.of(new Parts(source, header))
                : Optional.empty();
        records = new Records(numbers.size());
    }

    void readInto(Observations observations) {
        scan();
        if (numbers.settle()) {
            parts.ifPresent(Parts::clear);
            records = new Records(numbers.size());
            scan();
        }
        RowDates.agreeOnWeeks(
                Stream.concat(Stream.of(dates), revisions.stream()).toList(), problems);
        int[] days = dates.days();
        int[] revisionDays = revisions.map(RowDates::days).orElse(new int[] {0});
        Spacing spacing = dates.spacing(source, 2);
        if (spacing.period() == Period.WEEK) {
            dates.warnIfWeeksStart(problems);
        }
        List<String> names = places.names();
        int[][] byRegion = records.byRegion(names.size());
        Map<String, VintageSeries> populations = new TreeMap<>();
        for (int region = 0; region < byRegion.length; region++) {
            Merged merged = merge(names.get(region), batches(byRegion[region], days, revisionDays));
            for (Measure measure : measures) {
                String name = measure.region().orElse(names.get(region));
                observations.add(source, name, measure.signal(), merged.track(measure.sum(merged.values), spacing));
            }
            if (source.keys().find("population").isPresent()) {
                populations.put(names.get(region), merged.track(merged.values[numbers.size() - 1], spacing));
            }
        }
        addPopulations(populations, observations);
        if (revisions.isPresent()) {
            Arrays.stream(revisionDays).forEach(day -> observations.addRevision(day - source.lag()));
        }
        observations.addAggregates(places.aggregates());
        repeats.warn(problems);
        numbers.warnOfMerges(measures.size(), problems);
    }

    /** Takes each region's earliest population, because a later one would carry the future into a fit. */
    private void addPopulations(Map<String, VintageSeries> populations, Observations observations) {
        populations.forEach((region, track) -> observations.addPopulation(region, track.earliestPositive()));
        List<String> varying = populations.entrySet().stream()
                .filter(entry -> entry.getValue().varies())
                .map(Map.Entry::getKey)
                .toList();
        if (!varying.isEmpty()) {
            problems.warning(
                    source.keys().get("population").position(),
                    "the population changes from row to row in " + Row.quote(varying.get(0))
                            + (varying.size() > 1 ? " and " + (varying.size() - 1) + " more" : "")
                            + ". The earliest value is used, unless the scenario's own population gives another");
        }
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
                        if (parts.isPresent()) {
                            parts.get().add(row);
                        }
                    }
                },
                problems);
        ofSource.requireMatches();
        ofSignals.requireMatches();
    }

    /** Groups a region's records, sorted by date and then by revision. */
    private List<Batch> batches(int[] own, int[] days, int[] revisionDays) {
        long[] order = new long[own.length];
        for (int i = 0; i < own.length; i++) {
            long day = days[records.date(own[i])] - (long) DateColumn.FIRST_DAY;
            long revision = revisionDays[records.revision(own[i])] - (long) DateColumn.FIRST_DAY;
            order[i] = (day << DAY_BITS | revision) << ROW_BITS | i;
        }
        Arrays.sort(order);
        List<Batch> batches = new ArrayList<>(own.length);
        List<Integer> rows = new ArrayList<>();
        for (int i = 0; i < own.length; i++) {
            int record = own[(int) (order[i] & ((1 << ROW_BITS) - 1))];
            if (i == 0 || order[i] >> ROW_BITS != order[i - 1] >> ROW_BITS) {
                rows = new ArrayList<>(1);
                batches.add(new Batch(
                        days[records.date(record)], revisionDays[records.revision(record)] - source.lag(), rows));
            }
            rows.add(record);
        }
        return batches;
    }

    /** Adds up or refuses the rows that share a date and revision. */
    private Merged merge(String region, List<Batch> read) {
        List<Batch> batches = parts.map(known -> known.inForce(
                        read, batch -> repeats.unmatched(subject(region, batch), records.line(batch.first()))))
                .orElse(read);
        int most = 0;
        Merged merged = new Merged(batches.size());
        for (int at = 0; at < batches.size(); at++) {
            Batch batch = batches.get(at);
            int firstLine = records.line(batch.first());
            merged.open(at, batch);
            for (int i = 1; i < batch.size(); i++) {
                int record = batch.records().get(i);
                repeats.allow(() -> subject(region, batch), firstLine, records.line(record));
                merged.add(at, record);
            }
            boolean isNewest = at + 1 == batches.size() || batches.get(at + 1).day() != batch.day();
            if (isNewest && batch.size() < most) {
                int usual = most;
                repeats.noteShort(
                        () -> subject(region, batch) + " has " + batch.size() + " of the " + usual, firstLine);
            }
            most = Math.max(most, batch.size());
            if (batch.size() > read.get(at).size()) {
                repeats.noteCarried(
                        () -> subject(region, batch), records.line(read.get(at).first()));
            }
        }
        return merged;
    }

    private static String subject(String region, Batch batch) {
        return region + " on " + LocalDate.ofEpochDay(batch.day());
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

        void open(int at, Batch batch) {
            days[at] = batch.day();
            revisionDays[at] = batch.revisionDay();
            for (int column = 0; column < values.length; column++) {
                values[column][at] = records.value(batch.first(), column);
            }
        }

        void add(int at, int record) {
            for (int column = 0; column < values.length; column++) {
                values[column][at] =
                        repeats.combine(values[column][at], records.value(record, column), records.line(record));
            }
        }

        VintageSeries track(double[] column, Spacing spacing) {
            return revisions.isPresent()
                    ? VintageSeries.revised(days, revisionDays, column, spacing)
                    : VintageSeries.of(days, column, spacing);
        }
    }
}
