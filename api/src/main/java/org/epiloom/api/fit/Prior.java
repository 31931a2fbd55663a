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

    /** Returns a normal prior. */
    static Prior normal(double mean, double sd) {
        return (parameter, x) -> -0.5 * Math.pow((x - mean) / sd, 2);
    }

    /** Returns a log-normal prior, from its median and the standard deviation of the log. */
    static Prior logNormal(double median, double sd) {
        return (parameter, x) ->
                x > 0 ? -0.5 * Math.pow(Math.log(x / median) / sd, 2) - Math.log(x) : Double.NEGATIVE_INFINITY;
    }

    /** Returns a gamma prior, from its mean and standard deviation. */
    static Prior gamma(double mean, double sd) {
        double rate = mean / (sd * sd);
        return (parameter, x) -> x > 0 ? (mean * rate - 1) * Math.log(x) - rate * x : Double.NEGATIVE_INFINITY;
    }
}
