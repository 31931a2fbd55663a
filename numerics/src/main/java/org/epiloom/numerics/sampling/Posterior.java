package org.epiloom.numerics.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.fit.Prior;
import org.epiloom.api.uncertainty.FittedModel;
import org.jspecify.annotations.Nullable;

/**
 * A posterior over unbounded coordinates: the logit of how far along its bounds each parameter lies. No step can leave the
 * bounds there. One thread uses it.
 */
final class Posterior {
    /** A fit on a bound lies at infinity, so chains start this far inside. */
    private static final double MARGIN = 1e-4;

    private final Parameter[] parameters;
    private final Likelihood likelihood;

    /** The length of each parameter's bounds, in logs if they are positive. */
    private final double[] widths;

    private final double[] values;
    private final double[] shares;

    /** A log-likelihood, with its gradient if an array is given for one. */
    @FunctionalInterface
    interface Likelihood {
        double at(double[] values, double @Nullable [] gradient);
    }

    Posterior(List<Parameter> parameters, Likelihood likelihood) {
        this.parameters = parameters.toArray(Parameter[]::new);
        this.likelihood = likelihood;
        widths = parameters.stream()
                .mapToDouble(one -> one.lower() > 0 ? Math.log(one.upper() / one.lower()) : one.upper() - one.lower())
                .toArray();
        values = new double[widths.length];
        shares = new double[widths.length];
    }

    static Posterior of(FittedModel model) {
        return new Posterior(
                model.parameters(),
                (values, gradient) ->
                        gradient == null ? model.logLikelihood(values) : model.logLikelihood(values, gradient));
    }

    int dimension() {
        return parameters.length;
    }

    /** Returns the position of the values that the fit found. */
    double[] fit() {
        return position(Arrays.stream(parameters).mapToDouble(Parameter::value).toArray());
    }

    double[] position(double[] at) {
        return IntStream.range(0, at.length)
                .mapToDouble(i -> Math.max(MARGIN, Math.min(1 - MARGIN, parameters[i].toShare(at[i]))))
                .map(share -> Math.log(share / (1 - share)))
                .toArray();
    }

    /** Returns the parameters' values at a position. */
    double[] values(double[] position) {
        moveTo(position);
        return values.clone();
    }

    private void moveTo(double[] position) {
        for (int i = 0; i < values.length; i++) {
            double lower = parameters[i].lower();
            shares[i] = 1 / (1 + Math.exp(-position[i]));
            values[i] = Math.min(
                    parameters[i].upper(),
                    lower > 0 ? lower * Math.exp(shares[i] * widths[i]) : lower + shares[i] * widths[i]);
        }
    }

    /** Returns the log of the density at a position, up to a constant, and writes its gradient if asked. */
    double logDensity(double[] position, double @Nullable [] gradient) {
        moveTo(position);
        double density = likelihood.at(values, gradient);
        for (int i = 0; i < values.length; i++) {
            Parameter parameter = parameters[i];
            boolean onLogs = parameter.lower() > 0;
            boolean even = parameter.prior().equals(Prior.DEFAULT);
            double logistic = shares[i] * (1 - shares[i]);
            // The Jacobians of the logit and of the log scale. The default prior cancels the second.
            density += Math.log(logistic)
                    + (even
                            ? 0
                            : parameter.prior().logDensity(parameter, values[i])
                                    + (onLogs ? shares[i] * widths[i] : 0));
            if (gradient != null) {
                double byValue = gradient[i]
                        + (even ? 0 : parameter.prior().slope(parameter, values[i]) + (onLogs ? 1 / values[i] : 0));
                gradient[i] = byValue * (onLogs ? values[i] : 1) * widths[i] * logistic + 1 - 2 * shares[i];
            }
        }
        return Double.isNaN(density) ? Double.NEGATIVE_INFINITY : density;
    }
}
