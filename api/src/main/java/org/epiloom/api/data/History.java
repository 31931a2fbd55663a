package org.epiloom.api.data;

import java.time.LocalDate;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * All that was known at an origin, for one region or, for a joint model, for all. Index 0 is the data's first period
 * and the last index is the origin. The training window runs from {@link #windowStart()} to the origin, and its first
 * period ends at t = 0. In a simulation there is one period, the start, and no signal. Immutable.
 */
public final class History {
    private final Period period;
    private final LocalDate first;
    private final int size;
    private final int windowStart;
    private final List<Region> regions;
    private final @Nullable Function<LocalDate, List<Region>> revisions;

    private History(
            Period period,
            LocalDate first,
            int size,
            int windowStart,
            List<Region> regions,
            @Nullable Function<LocalDate, List<Region>> revisions) {
        if (windowStart < 0 || windowStart >= size) {
            throw new IllegalArgumentException("the window starts at " + windowStart + " of " + size + " periods");
        }
        this.period = period;
        this.first = first;
        this.size = size;
        this.windowStart = windowStart;
        this.regions = List.copyOf(regions);
        this.revisions = revisions;
    }

    /** Returns a history from its first period to its origin, all of it the training window. */
    public static History of(Period period, LocalDate first, LocalDate origin, List<Region> regions) {
        return new History(period, first, period.between(first, origin) + 1, 0, regions, null);
    }

    /** Returns this history with its training window starting at another index. */
    public History withWindowStart(int index) {
        return new History(period, first, size, index, regions, revisions);
    }

    /** Returns this history with other data, and so without earlier versions. */
    public History withRegions(List<Region> others) {
        return new History(period, first, size, windowStart, others, null);
    }

    /** Returns this history with a source of the same regions as they were known on earlier dates. */
    public History withRevisions(Function<LocalDate, List<Region>> source) {
        return new History(period, first, size, windowStart, regions, source);
    }

    /** Returns the calendar's step. */
    public Period period() {
        return period;
    }

    /** Returns the number of periods up to the origin, which is included. */
    public int size() {
        return size;
    }

    /** Returns the date of the last period known. */
    public LocalDate origin() {
        return date(size - 1);
    }

    /** Returns the index of the first training period. */
    public int windowStart() {
        return windowStart;
    }

    /** Returns the number of training periods. */
    public int windowSize() {
        return size - windowStart;
    }

    /** Returns the date of an index, which may lie outside the history. */
    public LocalDate date(int index) {
        return period.plus(first, index);
    }

    /** Returns the index of a date, which may lie outside the history. */
    public int index(LocalDate date) {
        return period.between(first, date);
    }

    /** Returns the regions. */
    public List<Region> regions() {
        return regions;
    }

    /** Returns the only region, for a model that is not joint. */
    public Region region() {
        if (regions.size() != 1) {
            throw new IllegalStateException("this history has " + regions.size() + " regions: use regions()");
        }
        return regions.get(0);
    }

    /**
     * Returns the regions as they were known at an earlier index, before later revisions. It is empty when the data
     * has no revisions, or had none yet.
     */
    public List<Region> knownAt(int index) {
        if (index >= size) {
            throw new IllegalArgumentException(date(index) + " is after the origin " + origin());
        }
        return revisions == null || index < 0 ? List.of() : revisions.apply(date(index));
    }
}
