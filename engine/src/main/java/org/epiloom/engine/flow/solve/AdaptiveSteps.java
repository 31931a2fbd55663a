package org.epiloom.engine.flow.solve;

import org.epiloom.api.solve.Stepper;

/** Chooses each step from the last one's error (Hairer, Nørsett and Wanner, section II.4). */
final class AdaptiveSteps implements Stepper {
    /** Days. A step this short is taken whatever its error, which carries a solve across a jump in a rate. */
    private static final double SHORTEST = 1e-10;

    private static final double SAFETY = 0.9;
    private static final double MOST_GROWTH = 5;
    private static final double MOST_SHRINKAGE = 0.1;

    private final RungeKutta method;
    private final double exponent;
    private double wanted = 1;

    AdaptiveSteps(RungeKutta method, int order) {
        this.method = method;
        this.exponent = -0.5 / order;
    }

    @Override
    public void reset() {
        wanted = 1;
    }

    @Override
    public void advance(double from, double to) {
        double time = from;
        while (time < to) {
            double left = to - time;
            boolean whole = wanted >= left;
            double end = whole ? to : time + left / Math.ceil(left / wanted);
            boolean forced = wanted <= SHORTEST;
            double error = method.attempt(time, end, forced);
            boolean taken = error <= 1 || forced;
            // No step is longer than a day, so a whole day that went well needs no new estimate.
            if (!(taken && whole && wanted >= 1 && left >= 0.5)) {
                double factor = Double.isNaN(error) ? MOST_SHRINKAGE : SAFETY * Math.pow(error, exponent);
                wanted = Math.max(SHORTEST, (end - time) * Math.max(MOST_SHRINKAGE, Math.min(MOST_GROWTH, factor)));
            }
            time = taken ? end : time;
        }
    }
}
