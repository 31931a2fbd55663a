package org.epiloom.api.data;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One signal in one region, indexed like its {@link History}. A gap, and any index outside the series, is NaN. A count
 * is negative where a reported total fell. Immutable.
 */
public final class Series {
    /** How a signal was reported. */
    public enum Kind {
        /** As a count for each period. */
        NEW,
        /** As a running total. */
        CUMULATIVE,
        /** As a level at the end of each period, such as active cases or temperature. */
        CURRENT
    }

    private static final double[] NO_TOTALS = {};

    private final Kind kind;
    private final double[] values;
    private final double[] totals;

    private final @Nullable Series unrepaired;

    private Series(Kind kind, double[] values, double[] totals) {
        this(kind, values, totals, null);
    }

    private Series(Kind kind, double[] values, double[] totals, @Nullable Series unrepaired) {
        this.unrepaired = unrepaired;
        this.kind = kind;
        this.values = values;
        this.totals = totals;
    }

    /** Returns a series of counts for each period. */
    public static Series ofCounts(double... counts) {
        return new Series(Kind.NEW, counts.clone(), NO_TOTALS);
    }

    /** Returns a series of levels. */
    public static Series ofLevels(double... levels) {
        return new Series(Kind.CURRENT, levels.clone(), NO_TOTALS);
    }

    /** Returns a series of running totals. The first total gives no count, nor does one that follows a gap. */
    public static Series ofTotals(double... totals) {
        double[] counts = new double[totals.length];
        Arrays.setAll(counts, i -> i == 0 ? Double.NaN : totals[i] - totals[i - 1]);
        return new Series(Kind.CUMULATIVE, counts, totals.clone());
    }

    /** Returns how the signal was reported. */
    public Kind kind() {
        return kind;
    }

    /** Returns the number of periods. It passes the origin only for a signal that is marked as known ahead. */
    public int size() {
        return values.length;
    }

    /** Returns a period's new count, or its level for a current signal. */
    public double value(int index) {
        return index >= 0 && index < values.length ? values[index] : Double.NaN;
    }

    /** Returns a copy of all counts or levels. */
    public double[] values() {
        return values.clone();
    }

    /** Returns the reported total at a period's end. It is NaN throughout unless the signal is cumulative. */
    public double total(int index) {
        return index >= 0 && index < totals.length ? totals[index] : Double.NaN;
    }

    /**
     * Returns how many periods the report at an index covers: more than 1 for a total that follows a gap in the
     * totals, 0 where no count or level can be told, and otherwise 1.
     */
    public int span(int index) {
        if (!Double.isNaN(value(index))) {
            return 1;
        }
        for (int earlier = index - 2;
                earlier >= 0 && !Double.isNaN(total(index)) && Double.isNaN(total(earlier + 1));
                earlier--) {
            if (!Double.isNaN(total(earlier))) {
                return index - earlier;
            }
        }
        return 0;
    }

    /** Returns the count over the {@link #span} that ends at an index, or the level there. It is NaN for no span. */
    public double overSpan(int index) {
        int span = span(index);
        return span > 1 ? total(index) - total(index - span) : value(index);
    }

    /**
     * Returns a series of the same kind with other counts or levels, as resampling needs. Totals move by the changes
     * so far.
     */
    public Series withValues(double[] changed) {
        if (changed.length != values.length) {
            throw new IllegalArgumentException("expected " + values.length + " values, but got " + changed.length);
        }
        double[] moved = totals.clone();
        double shift = 0;
        for (int i = 0; i < moved.length; i++) {
            shift += Double.isNaN(changed[i] - values[i]) ? 0 : changed[i] - values[i];
            moved[i] += shift;
        }
        return new Series(kind, changed.clone(), moved);
    }

    /** Returns this series as the repair of another, which {@link #asReported()} then gives. */
    public Series repairOf(Series reported) {
        return new Series(kind, values, totals, reported.asReported());
    }

    /**
     * Returns the series before the scenario's repairs. Forecasts are scored against such reports, so the width of an
     * interval should come from them: a smoothed series hides their noise.
     */
    public Series asReported() {
        return unrepaired == null ? this : unrepaired;
    }
}
