package org.epiloom.api.uncertainty;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.epiloom.api.data.History;
import org.epiloom.api.filter.StateSpaceModel;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.SkipException;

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

    /**
     * Returns the log-likelihood, and writes its gradient. That is exact for a flow model, except for a parameter that
     * moves a jump or a delay.
     */
    default double logLikelihood(double[] point, double[] gradient) {
        throw new SkipException("this model has no gradient");
    }

    /**
     * Returns the point that maximises {@code logLikelihood - penalty² / 2}. A profile uses the penalty to hold one
     * quantity at a value. The scenario's fitter searches from the start, and priors do not count.
     */
    default double[] mostLikely(double[] start, ToDoubleFunction<double[]> penalty) {
        throw new SkipException("this model has no likelihood of the reports");
    }

    /** Returns a numeric finding such as R0 at a point, or NaN. In a joint fit it is the first region's. */
    default double finding(String name, double[] point) {
        return Double.NaN;
    }

    /**
     * Returns each region's forecast under a posterior, as an addition that replaces the fit's own values: parameters,
     * findings, curves and what-ifs with intervals, and the quantiles and samples of the posterior predictive.
     *
     * @param draws values of {@link #parameters()} as {@code [chain][draw][parameter]}
     */
    default List<Forecast> posterior(double[][][] draws, RandomGenerator random) {
        throw new SkipException("this model has no parameters to draw");
    }

    /**
     * Returns each region's findings and what-ifs as an addition. Their values stay the fit's own. Their intervals come
     * from the given points, such as a bootstrap's refits.
     */
    default List<Forecast> intervals(List<double[]> points) {
        return forecasts().stream()
                .map(fit -> Forecast.of(fit.region()).build())
                .toList();
    }

    /** Returns a flow model as a filter sees it, with its parameters starting at the values found. */
    default Optional<StateSpaceModel> stateSpace() {
        return Optional.empty();
    }
}
