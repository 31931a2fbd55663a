package org.epiloom.models.auto.simulation;

import java.util.SplittableRandom;

/** Seeded draws from the distributions that the simulator uses. */
public final class RandomDraws {
    /** Above this mean a Poisson count is drawn as a rounded normal one. */
    private static final double LARGE_COUNT = 25;

    private final SplittableRandom random;

    public RandomDraws(SplittableRandom random) {
        this.random = random;
    }

    public boolean chance(double probability) {
        return random.nextDouble() < probability;
    }

    public double uniform(double low, double high) {
        return low + (high - low) * random.nextDouble();
    }

    /** Returns a whole number between two others, both included. */
    public int integer(int low, int high) {
        return random.nextInt(low, high + 1);
    }

    double logUniform(double low, double high) {
        return low * Math.pow(high / low, random.nextDouble());
    }

    double normal(double sd) {
        return sd * random.nextGaussian();
    }

    /** Returns a factor whose logarithm is normal about 0. */
    double factor(double sd) {
        return Math.exp(normal(sd));
    }

    /** Student's t with 4 degrees of freedom, scaled to a variance of about 1 and cut off far out. */
    double heavyTailed() {
        double chiSquare = 2 * (random.nextExponential() + random.nextExponential());
        return Math.max(-6, Math.min(6, normal(0.8) / Math.sqrt(chiSquare / 4 + 0.02)));
    }

    double poisson(double mean) {
        if (mean > LARGE_COUNT) {
            return Math.max(0, Math.rint(mean + normal(Math.sqrt(mean))));
        }
        double limit = Math.exp(-mean);
        int count = 0;
        for (double product = random.nextDouble(); product > limit; product *= random.nextDouble()) {
            count++;
        }
        return count;
    }

    /**
     * Returns a stationary first-order autoregression with heavy-tailed shocks.
     *
     * @param memory the number of steps in which a shock fades by an e-fold
     * @param smoothing the share of each value that is carried over from the one before, from 0 to 1
     */
    double[] wander(int steps, double sd, double memory, double smoothing) {
        double kept = Math.exp(-1 / memory);
        double shock = sd * Math.sqrt(1 - kept * kept);
        double state = normal(sd);
        double smoothed = state;
        double[] path = new double[steps];
        for (int step = 0; step < steps; step++) {
            state = kept * state + shock * heavyTailed();
            smoothed = smoothing * smoothed + (1 - smoothing) * state;
            path[step] = smoothed;
        }
        return path;
    }
}
