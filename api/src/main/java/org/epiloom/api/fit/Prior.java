package org.epiloom.api.fit;

/** A belief about a parameter before the data, cut off at the parameter's bounds. */
@FunctionalInterface
public interface Prior {
    /** What a parameter has unless it is given another: even on the log scale between positive bounds, else uniform. */
    Prior DEFAULT = (parameter, x) -> parameter.lower() > 0 ? -Math.log(x) : 0;

    /** Even in the parameter's own units. */
    Prior UNIFORM = (parameter, x) -> 0;

    /** Returns the log of the density at a value in the parameter's own units, up to a constant. */
    double logDensity(Parameter parameter, double x);

    /** Returns the derivative of {@link #logDensity} by the value. By default it is a central difference. */
    default double slope(Parameter parameter, double x) {
        double step = 1e-6 * (x == 0 ? 1 : Math.abs(x));
        return (logDensity(parameter, x + step) - logDensity(parameter, x - step)) / (2 * step);
    }

    /** Returns a normal prior. */
    static Prior normal(double mean, double sd) {
        return new PowerExponentialPrior(0, 0, mean, sd, false);
    }

    /** Returns a log-normal prior, from its median and the standard deviation of the log. */
    static Prior logNormal(double median, double sd) {
        return new PowerExponentialPrior(-1, 0, Math.log(median), sd, true);
    }

    /** Returns a gamma prior, from its mean and standard deviation. */
    static Prior gamma(double mean, double sd) {
        double rate = mean / (sd * sd);
        return new PowerExponentialPrior(mean * rate - 1, rate, 0, Double.POSITIVE_INFINITY, true);
    }
}
