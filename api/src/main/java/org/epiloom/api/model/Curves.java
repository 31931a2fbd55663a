package org.epiloom.api.model;

import java.util.List;
import java.util.Optional;
import org.epiloom.api.fit.Residuals;
import org.epiloom.api.solve.SolveException;

/** A model's curves for one history. One thread uses it, so it may keep working arrays. */
@FunctionalInterface
public interface Curves {
    /**
     * Writes each emitted signal for each region. Step 0 is the first training period. A count is the period's own.
     * Counts at step 0 are never fitted, and are NaN if the model starts only at that period's end. This is the hot path
     * of a fit.
     *
     * @param parameters the values of all declared parameters, in their order
     * @param steps how many periods to write, from step 0
     * @param into {@code [region][signal][step]}, with the signals in the order in which they are declared as emitted
     * @throws SolveException if these parameters give no curves; a fitter then tries others
     */
    void evaluate(double[] parameters, int steps, double[][][] into);

    /** Returns what to minimise in place of a loss, for a model that {@link CurveModel#hasOwnObjective()}. */
    default Optional<Residuals> objective() {
        return Optional.empty();
    }

    /**
     * Adds whatever else the fitted model has to say: compartments' curves, findings and notes. Each region's forecast
     * already holds its signals' curves and its point forecast.
     */
    default void explain(double[] parameters, int steps, List<Forecast.Builder> forecasts) {}
}
