package org.epiloom.models.auto.weekly;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One signal in all regions, in whole weeks. The weeks are counted from the oldest. */
public final class Panel {
    private final Step step;
    private final double[][] counts;
    private final @Nullable TrendState[][] tracks;

    Panel(double[][] counts, Step step) {
        this.step = step;
        this.counts = counts;
        tracks = Arrays.stream(counts)
                .map(region -> DampedTrendFilter.follow(region, step))
                .toArray(TrendState[][]::new);
    }

    public Step step() {
        return step;
    }

    public int regions() {
        return counts.length;
    }

    public int weeks() {
        return counts[0].length;
    }

    /** Returns log(1 + count) as reported, or NaN for a week that is missing, negative or still to come. */
    public double reported(int region, int week) {
        return week < weeks() && counts[region][week] >= 0 ? Math.log1p(counts[region][week]) : Double.NaN;
    }

    /** Returns what was known in a week, or null before the region's first usable report. */
    public @Nullable TrendState track(int region, int week) {
        return week < 0 ? null : tracks[region][week];
    }
}
