package org.epiloom.models.standard.learning;

import java.util.function.ToDoubleFunction;
import org.epiloom.models.standard.weekly.Track;

/**
 * Something to predict from. Inputs are scaled to be about as large as a weekly growth rate, so that one penalty suits
 * them all.
 *
 * @param shared whether all regions have the same value, so that many regions are no more evidence than one
 * @param reading its value for a region in a week
 */
record Input(boolean shared, Reading reading) {
    /** Reads an input, using nothing later than the week. */
    @FunctionalInterface
    interface Reading {
        double at(int region, int week, Track track);
    }

    static Input own(ToDoubleFunction<Track> quantity) {
        return new Input(false, (region, week, track) -> quantity.applyAsDouble(track));
    }

    static Input shared(double[] byWeek) {
        return new Input(true, (region, week, track) -> byWeek[week]);
    }

    static double within(double limit, double value) {
        return Math.max(-limit, Math.min(limit, value));
    }
}
