package org.epiloom.models.auto.renewal;

import java.util.Arrays;
import org.epiloom.models.auto.weekly.Step;
import org.epiloom.models.auto.weekly.TrendState;

/** The median course of one region's target from any of its weeks, using nothing later than that week. */
@FunctionalInterface
interface Course {
    /** Returns log(1 + count) for each week ahead. */
    double[] from(int week, TrendState track);

    /** The target renews itself. */
    static Course own(SerialInterval interval, int weeks, Step step) {
        return (week, track) -> Arrays.stream(interval.project(track.growth(), weeks, step))
                .map(change -> track.level() + change)
                .toArray();
    }
}
