package org.epiloom.numerics.sampling;

import java.util.Arrays;
import java.util.random.RandomGenerator;

/** A random-walk Metropolis chain that learns the size and shape of its steps during a warm-up. */
final class AdaptiveMetropolis {
    private static final int FIRST_STAGE = 50;

    private final Posterior posterior;
    private final RandomGenerator random;
    private final double acceptance;

    /** The size of step that is best for a normal posterior. */
    private final double best;

    private final double smallest;
    private double[] position;
    private double density;
    private double[][] shape;
    private double size;

    /** A noisy likelihood rejects even the shortest steps, so they are then kept from shrinking away. */
    AdaptiveMetropolis(Posterior posterior, ChainStart start, boolean noisy, RandomGenerator random) {
        this.posterior = posterior;
        this.random = random;
        position = start.position();
        shape = start.shape();
        density = posterior.logDensity(position, null);
        best = 2.38 / Math.sqrt(position.length);
        size = best;
        // The best rate runs from 0.44 in one dimension to 0.23 in many, and the optimum is flat.
        acceptance = noisy ? 0.2 : 0.3;
        smallest = noisy ? best / 3 : 0;
    }

    /** Returns the parameters' values after each of the steps that follow the warm-up, and a 0 for each: none diverged. */
    double[][] run(int warmup, int steps) {
        warmUp(warmup);
        double[][] draws = new double[steps][];
        for (int i = 0; i < steps; i++) {
            step();
            draws[i] = Arrays.copyOf(posterior.values(position), position.length + 1);
        }
        return draws;
    }

    /** Adapts in stages that grow by half, each taking the covariance of the last as the shape of its steps. */
    private void warmUp(int steps) {
        tune(FIRST_STAGE);
        int left = steps - 2 * FIRST_STAGE;
        for (int stage = FIRST_STAGE; left > 1; stage += stage / 2) {
            int length = left < 2 * stage ? left : stage;
            double[][] visited = tune(length);
            shape = ChainStart.learned(visited, shape, size / best, 10.0 * position.length * position.length);
            size = best;
            left -= length;
        }
        tune(FIRST_STAGE);
    }

    private double[][] tune(int steps) {
        double[][] visited = new double[steps][];
        for (int i = 0; i < steps; i++) {
            size = Math.max(smallest, size * Math.exp((step() - acceptance) * 2 / Math.sqrt(i + 4)));
            visited[i] = position;
        }
        return visited;
    }

    /** Returns the probability with which the step was accepted. */
    private double step() {
        double[] next = ChainStart.step(position, shape, size, random);
        double there = posterior.logDensity(next, null);
        double chance = there == Double.NEGATIVE_INFINITY ? 0 : Math.min(1, Math.exp(there - density));
        if (random.nextDouble() < chance) {
            position = next;
            density = there;
        }
        return chance;
    }
}
