package org.epiloom.models.auto.learning;

import java.util.function.ToDoubleFunction;
import org.epiloom.models.auto.weekly.Panel;
import org.epiloom.models.auto.weekly.TrendState;

/**
 * Something to predict from. Inputs are scaled to be about as large as a weekly growth rate, so that one penalty suits
 * them all.
 *
 * @param scope what it describes
 * @param reading its value for a region in a week
 * @param brakes whether more of it should mean less growth
 */
record Feature(Scope scope, Reading reading, boolean brakes) {
    Feature(Scope scope, Reading reading) {
        this(scope, reading, false);
    }

    Feature asBrake() {
        return new Feature(scope, reading, true);
    }

    enum Scope {
        /** One region. */
        OWN,
        /** All regions at once, so that many regions are no more evidence than one. */
        SHARED
    }

    /** Reads an input, using nothing later than the week. */
    @FunctionalInterface
    interface Reading {
        double at(int region, int week, TrendState track);
    }

    static Feature own(ToDoubleFunction<TrendState> quantity) {
        return new Feature(Scope.OWN, (region, week, track) -> quantity.applyAsDouble(track));
    }

    /** Returns a quantity of another signal in the same region and week, or 0 where it has no reports. */
    static Feature of(Panel panel, ToDoubleFunction<TrendState> quantity) {
        return new Feature(Scope.OWN, (region, week, unused) -> {
            TrendState track = panel.track(region, week);
            return track == null ? 0 : quantity.applyAsDouble(track);
        });
    }

    static Feature shared(Panel panel, ToDoubleFunction<TrendState> quantity) {
        double[] means = Consensus.of(panel, quantity);
        return new Feature(Scope.SHARED, (region, week, track) -> means[week]);
    }

    static double within(double limit, double value) {
        return Math.max(-limit, Math.min(limit, value));
    }
}
