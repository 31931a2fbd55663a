package org.epiloom.engine.fit;

import java.util.function.ToDoubleFunction;
import org.epiloom.api.fit.Residuals;

/** One number as a residual, so that it can be differenced like any other. */
record ScalarFunction(ToDoubleFunction<double[]> function) implements Residuals {
    @Override
    public int size() {
        return 1;
    }

    @Override
    public void evaluate(double[] point, double[] into) {
        into[0] = function.applyAsDouble(point);
    }
}
