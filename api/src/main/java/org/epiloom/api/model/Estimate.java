package org.epiloom.api.model;

/**
 * A parameter's value after a fit.
 *
 * @param parameter its name
 * @param value its value
 * @param lower the lower end of its 95% interval, or NaN
 * @param upper the upper end, or NaN
 * @param note what to know about it, such as that it sits on a bound; or empty
 */
public record Estimate(String parameter, double value, double lower, double upper, String note) {
    /** Makes an estimate without an interval. */
    public Estimate(String parameter, double value, String note) {
        this(parameter, value, Double.NaN, Double.NaN, note);
    }
}
