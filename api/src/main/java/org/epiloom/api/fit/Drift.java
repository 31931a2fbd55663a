package org.epiloom.api.fit;

import java.util.OptionalDouble;

/**
 * Says that a parameter wanders through time on the log scale. What is left empty is learned from the data.
 *
 * @param sd the standard deviation of one day's step in the log
 * @param halfLife the days in which the log loses half of its distance from where it is pulled
 * @param toward where it is pulled. Otherwise one that scales transmission is pulled to where Rt is 1, and others are not pulled
 */
public record Drift(OptionalDouble sd, OptionalDouble halfLife, OptionalDouble toward) {
    /** Leaves everything to be learned. */
    public static final Drift LEARNED =
            new Drift(OptionalDouble.empty(), OptionalDouble.empty(), OptionalDouble.empty());
}
