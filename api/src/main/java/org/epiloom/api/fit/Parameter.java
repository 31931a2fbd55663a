package org.epiloom.api.fit;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A model's parameter: fixed at a value, or fitted from a start within bounds. Immutable. */
public final class Parameter {
    private final String name;
    private final double value;
    private final double lower;
    private final double upper;
    private final boolean fitted;
    private final String meaning;
    private final String unit;
    private final Prior prior;
    private final @Nullable Drift drift;

    private Parameter(
            String name,
            double value,
            double lower,
            double upper,
            boolean fitted,
            String meaning,
            String unit,
            Prior prior,
            @Nullable Drift drift) {
        if (!(Double.isFinite(value) && lower <= upper)
                || (fitted && !(lower <= value && value <= upper && lower < upper && Double.isFinite(upper - lower)))) {
            throw new IllegalArgumentException(
                    name + " starts at " + value + ", which does not suit its bounds [" + lower + ", " + upper + "]");
        }
        this.name = name;
        this.value = value;
        this.lower = lower;
        this.upper = upper;
        this.fitted = fitted;
        this.meaning = meaning;
        this.unit = unit;
        this.prior = prior;
        this.drift = drift;
    }

    /** Declares a parameter that is fitted, from a start within finite bounds. */
    public static Parameter fitted(String name, double start, double lower, double upper) {
        return new Parameter(name, start, lower, upper, true, "", "", Prior.DEFAULT, null);
    }

    /** Declares a parameter that is fixed. A scenario that frees it must give bounds. */
    public static Parameter fixed(String name, double value) {
        return new Parameter(
                name, value, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, false, "", "", Prior.DEFAULT, null);
    }

    /** Returns this parameter with what it means and its unit, such as "per day". */
    public Parameter meaning(String text, String itsUnit) {
        return new Parameter(name, value, lower, upper, fitted, text, itsUnit, prior, drift);
    }

    /** Returns this parameter with a prior. */
    public Parameter withPrior(Prior belief) {
        return new Parameter(name, value, lower, upper, fitted, meaning, unit, belief, drift);
    }

    /** Returns this fitted parameter of a flow model as one that wanders through time. Its bounds must be positive. */
    public Parameter withDrift(Drift how) {
        if (!fitted || lower <= 0) {
            throw new IllegalArgumentException(
                    name + " drifts on the log scale, so it must be fitted between bounds above zero");
        }
        return new Parameter(name, value, lower, upper, true, meaning, unit, prior, how);
    }

    /** Returns this parameter fixed at a value. It keeps its bounds, for a scenario that frees it. */
    public Parameter fixedAt(double fixed) {
        return new Parameter(name, fixed, lower, upper, false, meaning, unit, prior, null);
    }

    /** Returns this parameter fitted from a start within bounds. */
    public Parameter fittedFrom(double start, double low, double high) {
        return new Parameter(name, start, low, high, true, meaning, unit, prior, drift);
    }

    /** Returns this parameter under another name. */
    public Parameter named(String other) {
        return new Parameter(other, value, lower, upper, fitted, meaning, unit, prior, drift);
    }

    /** Returns the name. */
    public String name() {
        return name;
    }

    /** Returns the fixed value, or the start of a fit. */
    public double value() {
        return value;
    }

    /** Returns the lower bound, which is finite for a fitted parameter. */
    public double lower() {
        return lower;
    }

    /** Returns the upper bound, which is finite for a fitted parameter. */
    public double upper() {
        return upper;
    }

    /** Returns whether the parameter is fitted. */
    public boolean isFitted() {
        return fitted;
    }

    /** Returns what it means. */
    public String meaning() {
        return meaning;
    }

    /** Returns its unit, or empty text for a pure number. */
    public String unit() {
        return unit;
    }

    /** Returns its prior. */
    public Prior prior() {
        return prior;
    }

    /** Returns how it wanders through time, if it does. */
    public Optional<Drift> drift() {
        return Optional.ofNullable(drift);
    }

    /** Returns how far along its bounds a value lies, from 0 to 1: on a log scale if both bounds are positive. */
    public double toShare(double x) {
        return lower > 0 ? Math.log(x / lower) / Math.log(upper / lower) : (x - lower) / (upper - lower);
    }

    /** Returns the value that lies a share of the way along the bounds: the inverse of {@link #toShare}. */
    public double fromShare(double share) {
        double x = lower > 0 ? lower * Math.exp(share * Math.log(upper / lower)) : lower + share * (upper - lower);
        return Math.max(lower, Math.min(upper, x));
    }
}
