package org.epiloom.data.source;

import com.google.common.hash.Hasher;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.epiloom.api.data.Period;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.data.cell.Cadence;

/**
 * What a source reported of one signal in one region, sorted by date and then by revision. Dates are days from 1970.
 * Immutable; tracks share their arrays, and so never hand them out.
 */
public final class VintageSeries {
    private static final int[] NO_REVISIONS = {};
    private static final int UNREVISED = Integer.MIN_VALUE;

    /** No rows. */
    public static final VintageSeries EMPTY = of(new int[0], new double[0], Spacing.of(Period.DAY));

    private final int[] days;
    private final int[] revisions;
    private final double[] values;
    private final Spacing spacing;

    private VintageSeries(int[] days, int[] revisions, double[] values, Spacing spacing) {
        this.days = days;
        this.revisions = revisions;
        this.values = values;
        this.spacing = spacing;
    }

    static VintageSeries of(int[] days, double[] values, Spacing spacing) {
        return new VintageSeries(days, NO_REVISIONS, values, spacing);
    }

    /** Keeps only the revisions that change something: a hub's files repeat the whole past every week. */
    static VintageSeries revised(int[] days, int[] revisions, double[] values, Spacing spacing) {
        int[] kept = IntStream.range(0, days.length)
                .filter(i ->
                        Double.compare(values[i], i > 0 && days[i - 1] == days[i] ? values[i - 1] : Double.NaN) != 0)
                .toArray();
        return new VintageSeries(
                Arrays.stream(kept).map(i -> days[i]).toArray(),
                Arrays.stream(kept).map(i -> revisions[i]).toArray(),
                Arrays.stream(kept).mapToDouble(i -> values[i]).toArray(),
                spacing);
    }

    /** Returns what each value stands for. */
    public Period period() {
        return spacing.period();
    }

    public Spacing spacing() {
        return spacing;
    }

    /** Returns this track, whose rows are months, with each dated by its last day. */
    VintageSeries byMonthEnds() {
        return new VintageSeries(Arrays.stream(days).map(Cadence::monthEnd).toArray(), revisions, values, spacing);
    }

    /** Returns the first day that has a value. */
    public OptionalInt firstDay() {
        return IntStream.range(0, days.length)
                .filter(i -> !Double.isNaN(values[i]))
                .map(i -> days[i])
                .findFirst();
    }

    /** Returns the last day that has a value. */
    public OptionalInt lastDay() {
        int last = lastIndex();
        return last < 0 ? OptionalInt.empty() : OptionalInt.of(days[last]);
    }

    /** Returns the days that have a row, even one with an empty cell. */
    IntStream rowDays() {
        return Arrays.stream(days);
    }

    /** Returns this track, which has no revisions, with 0 for each period between two days that has no row. */
    VintageSeries withZeros(int first, int last, Period period) {
        LocalDate start = LocalDate.ofEpochDay(first);
        int[] all = IntStream.rangeClosed(0, period.between(start, LocalDate.ofEpochDay(last)))
                .map(i -> (int) period.plus(start, i).toEpochDay())
                .toArray();
        double[] filled = new double[all.length];
        for (int i = 0; i < days.length && days[i] <= last; i++) {
            filled[period.between(start, LocalDate.ofEpochDay(days[i]))] = values[i];
        }
        return of(all, filled, new Spacing(period, spacing.oddDate()));
    }

    /** Returns the sum of the values above 0 in all rows and revisions, as a rough size. */
    public double bulk() {
        double sum = 0;
        for (double value : values) {
            sum += value > 0 ? value : 0;
        }
        return sum;
    }

    /** Returns the value above 0 that was known first, or NaN. */
    double earliestPositive() {
        int earliest = -1;
        for (int i = 0; i < values.length; i++) {
            if (values[i] > 0 && (earliest < 0 || revision(i) < revision(earliest))) {
                earliest = i;
            }
        }
        return earliest < 0 ? Double.NaN : values[earliest];
    }

    /** Returns whether the values above 0 differ. */
    boolean varies() {
        double earliest = earliestPositive();
        return Arrays.stream(values).anyMatch(value -> value > 0 && value != earliest);
    }

    private int lastIndex() {
        int last = values.length - 1;
        while (last >= 0 && Double.isNaN(values[last])) {
            last--;
        }
        return last;
    }

    /** Shows the visitor, for each day up to the last that has one, the newest value that was known by a day. */
    public void forEach(int lastDay, int knownBy, Visitor visitor) {
        double newest = Double.NaN;
        for (int i = 0; i < days.length && days[i] <= lastDay; i++) {
            newest = revision(i) <= knownBy ? values[i] : newest;
            if (i + 1 == days.length || days[i + 1] != days[i]) {
                if (!Double.isNaN(newest)) {
                    visitor.visit(days[i], newest);
                }
                newest = Double.NaN;
            }
        }
    }

    /** Adds to a hash all that {@link #forEach} could show for these days or earlier ones, and nothing later. */
    public void addTo(Hasher hash, int lastDay, int knownBy) {
        ByteBuffer rows = ByteBuffer.allocate(16 * days.length);
        for (int i = 0; i < days.length && days[i] <= lastDay; i++) {
            if (revision(i) <= knownBy) {
                rows.putInt(days[i]).putInt(revision(i)).putDouble(values[i]);
            }
        }
        hash.putInt(period().days()).putInt(rows.position()).putBytes(rows.flip());
    }

    private int revision(int index) {
        return revisions.length == 0 ? UNREVISED : revisions[index];
    }

    /**
     * Returns this track with another source's days, and refuses a day on which the two disagree. A value without a
     * revision must equal the newest revision of its day, and gives way to that day's history.
     */
    VintageSeries join(VintageSeries other, Function<LocalDate, InvalidInputException> disagreement) {
        TreeMap<Long, Double> rows = new TreeMap<>();
        for (VintageSeries track : List.of(this, other)) {
            for (int i = 0; i < track.days.length; i++) {
                long key = key(track.days[i], track.revision(i));
                double before = rows.getOrDefault(key, Double.NaN);
                if (Double.isNaN(before)) {
                    rows.put(key, track.values[i]);
                } else if (!Double.isNaN(track.values[i]) && before != track.values[i]) {
                    throw disagreement.apply(LocalDate.ofEpochDay(track.days[i]));
                }
            }
        }
        yieldToRevisions(rows, disagreement);
        return revised(
                rows.keySet().stream().mapToInt(VintageSeries::day).toArray(),
                rows.keySet().stream()
                        .mapToInt(key -> key.intValue() + Integer.MIN_VALUE)
                        .toArray(),
                rows.values().stream().mapToDouble(Double::doubleValue).toArray(),
                spacing);
    }

    private static void yieldToRevisions(
            NavigableMap<Long, Double> rows, Function<LocalDate, InvalidInputException> disagreement) {
        for (int day :
                rows.keySet().stream().mapToInt(VintageSeries::day).distinct().toArray()) {
            NavigableMap<Long, Double> history =
                    rows.subMap(key(day, UNREVISED), false, key(day, Integer.MAX_VALUE), true);
            Double plain = history.isEmpty() ? null : rows.remove(key(day, UNREVISED));
            if (plain != null
                    && !plain.isNaN()
                    && plain.doubleValue() != history.lastEntry().getValue()) {
                throw disagreement.apply(LocalDate.ofEpochDay(day));
            }
        }
    }

    /** Packs a day and a revision so that they sort in that order. */
    private static long key(int day, int revision) {
        return ((long) day << Integer.SIZE) + ((long) revision - Integer.MIN_VALUE);
    }

    private static int day(long key) {
        return (int) (key >> Integer.SIZE);
    }

    /** Takes a day's value. */
    public interface Visitor {
        void visit(int day, double value);
    }
}
