package org.epiloom.engine.flow.declare;

import java.util.List;
import org.epiloom.api.flow.Expression;
import org.epiloom.api.observation.ObservationModel;

/**
 * A signal that a model predicts.
 *
 * @param emitted the names under which it is predicted: its own, and those of the parts that the data has or that are the target
 */
public record Observation(String signal, Expression formula, Kind kind, ObservationModel model, List<String> emitted) {
    /** How a period's value follows from the formula. */
    public enum Kind {
        /** Its value at the period's end. */
        LEVEL,
        /** The sum of its daily values. */
        COUNT,
        /** How much it rose, for a running total. */
        INCREASE,
        /** Its value with each count in it summed over the period first. */
        RATIO;

        /** Returns whether days add up. */
        public boolean isCount() {
            return this == COUNT || this == INCREASE;
        }
    }
}
