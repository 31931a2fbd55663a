package org.epiloom.engine.flow.solve;

import org.epiloom.api.solve.Stepper;
import org.epiloom.engine.flow.compile.FusedStep;

/** Chooses each step from the last one's error (Hairer, Nørsett and Wanner, section II.4). */
final class AdaptiveSteps implements Stepper {
    /** Days. A step this short is taken whatever its error, which carries a solve across a jump in a rate. */
    private static final double SHORTEST = 1e-10;

    private static final double SAFETY = 0.9;

    /** A step may be this much longer than wanted if it then reaches the end. Times the safety, it is below 1. */
    private static final double STRETCH = 1.1;

    private static final double MOST_GROWTH = 5;
    private static final double MOST_SHRINKAGE = 0.1;

    /** Errors beyond 2 to this power, up or down, all change a step as far as it may. */
    private static final int WIDEST = 256;

    private final RungeKutta method;
    private final double exponent;

    /** By the binary exponent of an error, the factor of the next step, once known. A power costs a quarter of a step. */
    private final double[] factors = new double[2 * WIDEST + 1];

    private double wanted = 1;

    AdaptiveSteps(RungeKutta method, int order) {
        this.method = method;
        this.exponent = -1.0 / (FusedStep.NORM * order);
    }

    @Override
    public void reset() {
        wanted = 1;
    }

    @Override
    public void advance(double from, double to) {
        double time = from;
        double planned = 0;
        double length = 0;
        while (time < to) {
            double left = to - time;
            boolean whole = STRETCH * wanted >= left;
            double needed = whole ? 1 : Math.ceil(left / wanted);
            // Steps of the very same length share what is worked out from it.
            if (needed != planned) {
                planned = needed;
                length = whole ? left : left / needed;
            }
            double end = needed == 1 ? to : time + length;
            boolean forced = wanted <= SHORTEST;
            double error = method.attempt(time, end, length, forced);
            boolean taken = error <= 1 || forced;
            // No step is longer than a day, so a whole day that went well needs no new estimate.
            if (!(taken && whole && STRETCH * wanted >= 1 && left >= 0.5)) {
                wanted = Math.max(SHORTEST, length * factor(error));
            }
            if (taken) {
                time = end;
                planned--;
            }
        }
    }

    /** An error that is NaN counts as the largest. */
    private double factor(double error) {
        int power = Math.max(-WIDEST, Math.min(WIDEST, Math.getExponent(error)));
        if (factors[power + WIDEST] == 0) {
            factors[power + WIDEST] =
                    Math.max(MOST_SHRINKAGE, Math.min(MOST_GROWTH, SAFETY * Math.pow(2, (power + 0.5) * exponent)));
        }
        return factors[power + WIDEST];
    }
}
