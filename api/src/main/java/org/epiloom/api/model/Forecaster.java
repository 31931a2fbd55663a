package org.epiloom.api.model;

import java.util.List;

/** A model that is any code from history to forecast. */
@FunctionalInterface
public non-sealed interface Forecaster extends Model {
    /**
     * Returns a forecast for each region of the history. Throw {@link SkipException} where the data does not allow any.
     */
    List<Forecast> forecast(FitContext context);
}
