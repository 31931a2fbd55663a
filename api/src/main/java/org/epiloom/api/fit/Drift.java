package org.epiloom.api.fit;

import java.util.OptionalDouble;

/**
 * Says that a parameter wanders through time on the log scale. What is left empty is learned from the data.
 *
 * @param sd the standard deviation of one day's step in the log
 * @param halfLife the days in which the log gets halfway to {@code toward}
 * @param toward the value that it is pulled to. If this is empty, a parameter that scales transmission is pulled to where
 *     Rt is 1, and any other is not pulled
 */
public record Drift(OptionalDouble sd, OptionalDouble halfLife, OptionalDouble toward) {
    /** Leaves everything to be learned. */
    public static final Drift LEARNED =
            new Drift(OptionalDouble.empty(), OptionalDouble.empty(), OptionalDouble.empty());
}
