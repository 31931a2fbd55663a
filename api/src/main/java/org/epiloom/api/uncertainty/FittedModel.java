package org.epiloom.api.uncertainty;

import java.util.List;
import org.epiloom.api.data.History;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.model.Forecast;

/**
 * One finished fit that can be redone and probed. Its forecasts follow the order of the history's regions, and hold
 * points, parameter values and the signals' curves. One thread uses it. The framework implements this.
 */
public interface FittedModel {
    /** Returns the forecasts of the fit. */
    List<Forecast> forecasts();

    /** Returns the signals that the model was fitted to. */
    List<String> signals();

    /** Fits again to changed data, starting from the values found. Forecasts that could not be made say so. */
    List<Forecast> refit(History changed);

    /**
     * Returns the free parameters, each starting at the value found. There are none for a model that is any code from
     * history to forecast.
     */
    List<Parameter> parameters();

    /** Returns the log-likelihood of values of {@link #parameters()}, up to a constant; minus infinity if it has none. */
    double logLikelihood(double[] point);

    /** Returns the forecasts at values of {@link #parameters()}. Forecasts that could not be made say so. */
    List<Forecast> forecastsAt(double[] point);
}
