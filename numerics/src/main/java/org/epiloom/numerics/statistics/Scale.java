package org.epiloom.numerics.statistics;

/** A scale on which errors are added. Each is defined at zero, and mirrored for levels below it. */
public enum Scale {
    /** For forecast errors, which are mostly errors of the growth rate. */
    LOG,
    /** For the scatter of counts about a curve. */
    ROOT;

    /** Returns what must be added to a prediction to reach a report. */
    public double error(double predicted, double reported) {
        return to(reported) - to(predicted);
    }

    public double add(double predicted, double error) {
        double sum = to(predicted) + error;
        return Math.copySign(this == LOG ? Math.expm1(Math.abs(sum)) : sum * sum, sum);
    }

    private double to(double value) {
        return Math.copySign(this == LOG ? Math.log1p(Math.abs(value)) : Math.sqrt(Math.abs(value)), value);
    }
}
