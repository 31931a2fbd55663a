package org.epiloom.engine.observation;

/** The log of the gamma function and its derivative, from one logarithm. Commons Math's would take most of a gradient's time. */
final class LogGamma {
    /** From here on, Stirling's series is good to 1e-13. */
    private static final double LARGE = 12;

    private static final double HALF_LOG_TWO_PI = 0.5 * Math.log(2 * Math.PI);

    double value;
    double digamma;
    private double argument = Double.NaN;

    /** Sets both for a positive argument, and returns itself. */
    LogGamma at(double positive) {
        if (positive != argument) {
            argument = positive;
            double x = positive;
            double product = 1;
            double reciprocals = 0;
            for (; x < LARGE && x > 0; x++) {
                product *= x;
                reciprocals += 1 / x;
            }
            double log = Math.log(x);
            double r = 1 / x;
            double s = r * r;
            value = (x - 0.5) * log
                    - x
                    + HALF_LOG_TWO_PI
                    + r * (1.0 / 12 - s * (1.0 / 360 - s * (1.0 / 1260 - s * (1.0 / 1680 - s / 1188))))
                    - (product == 1 ? 0 : Math.log(product));
            digamma = log
                    - 0.5 * r
                    - s * (1.0 / 12 - s * (1.0 / 120 - s * (1.0 / 252 - s * (1.0 / 240 - s / 132))))
                    - reciprocals;
        }
        return this;
    }
}
