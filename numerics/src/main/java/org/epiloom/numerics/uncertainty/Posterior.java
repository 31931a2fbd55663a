package org.epiloom.numerics.uncertainty;

import java.util.Arrays;
import java.util.List;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.uncertainty.FittedModel;

/**
 * A fit's posterior over unbounded coordinates: the logit of how far along its bounds each parameter lies. No step can
 * leave the bounds there.
 */
record Posterior(FittedModel model, List<Parameter> parameters) {
    /** A fit on a bound lies at infinity, so chains start this far inside. */
    private static final double MARGIN = 1e-3;

    /** Returns the position of the values that the fit found. */
    double[] start() {
        return parameters.stream()
                .mapToDouble(parameter -> Math.max(MARGIN, Math.min(1 - MARGIN, parameter.toShare(parameter.value()))))
                .map(share -> Math.log(share / (1 - share)))
                .toArray();
    }

    /** Returns the parameters' values at a position. */
    double[] values(double[] position) {
        double[] values = new double[position.length];
        Arrays.setAll(values, i -> parameters.get(i).fromShare(1 / (1 + Math.exp(-position[i]))));
        return values;
    }

    /** Returns the log of the density at a position, up to a constant. */
    double logDensity(double[] position) {
        double[] values = values(position);
        double density = model.logLikelihood(values);
        for (int i = 0; i < values.length; i++) {
            Parameter parameter = parameters.get(i);
            // The Jacobians of the logit, and of the log scale between positive bounds.
            double distance = Math.abs(position[i]);
            density += parameter.prior().logDensity(parameter, values[i])
                    - distance
                    - 2 * Math.log1p(Math.exp(-distance))
                    + (parameter.lower() > 0 ? Math.log(values[i]) : 0);
        }
        return Double.isNaN(density) ? Double.NEGATIVE_INFINITY : density;
    }
}
