package org.epiloom.engine.flow.compile;

import org.epiloom.engine.flow.graph.Value;
import org.epiloom.engine.flow.strata.Strata;

/**
 * A value with the axes along which it varies.
 *
 * @param value one element for each cell of the shape, or one for them all
 */
record Tensor(Value value, int shape) {
    static Tensor scalar(Value value) {
        return new Tensor(value, Strata.SCALAR);
    }
}
