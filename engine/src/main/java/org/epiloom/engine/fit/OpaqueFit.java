package org.epiloom.engine.fit;

import java.util.List;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.uncertainty.FittedModel;

/** A fit with no likelihood that could be probed, and so with no parameters to draw. */
interface OpaqueFit extends FittedModel {
    @Override
    default List<Parameter> parameters() {
        return List.of();
    }

    @Override
    default double logLikelihood(double[] point) {
        return Double.NEGATIVE_INFINITY;
    }

    @Override
    default List<Forecast> forecastsAt(double[] point) {
        return forecasts();
    }
}
