package org.epiloom.numerics.uncertainty;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.correlation.Covariance;

/** A random-walk Metropolis chain that learns the size and shape of its steps during a warm-up. */
final class AdaptiveMetropolis {
    /** The best rate runs from 0.44 in one dimension to 0.23 in many, and the optimum is flat. */
    private static final double ACCEPTANCE = 0.3;

    private static final int FIRST_STAGE = 50;
    private static final double FIRST_STEP = 0.02;

    /** Keeps a learned covariance positive definite, as a share of its diagonal. */
    private static final double RIDGE = 1e-6;

    /** Chains start this many learned steps from the fit, so that their agreement means something. */
    private static final double SCATTER = 2;

    private final Posterior posterior;
    private final RandomGenerator random;
    private double[] position;
    private double density;
    private RealMatrix shape;
    private double size = FIRST_STEP;

    AdaptiveMetropolis(Posterior posterior, RandomGenerator random) {
        this.posterior = posterior;
        this.random = random;
        position = posterior.start();
        density = posterior.logDensity(position);
        shape = MatrixUtils.createRealIdentityMatrix(position.length);
    }

    /** Adapts in stages that grow by half, each taking the covariance of the last as the shape of its steps. */
    void warmUp(int steps) {
        tune(FIRST_STAGE);
        scatter();
        int left = steps - 2 * FIRST_STAGE;
        for (int stage = FIRST_STAGE; left > 0; stage += stage / 2) {
            int length = left < 2 * stage ? left : stage;
            learnShape(tune(length));
            left -= length;
        }
        tune(FIRST_STAGE);
    }

    /** Returns the parameters' values after each of some steps, with nothing adapting any more. */
    double[][] draw(int steps) {
        double[][] draws = new double[steps][];
        for (int i = 0; i < steps; i++) {
            step();
            draws[i] = posterior.values(position);
        }
        return draws;
    }

    private void scatter() {
        double[] away = proposal(SCATTER * size);
        double there = posterior.logDensity(away);
        if (Double.isFinite(there)) {
            position = away;
            density = there;
        }
    }

    private double[][] tune(int steps) {
        double[][] visited = new double[steps][];
        for (int i = 0; i < steps; i++) {
            size *= Math.exp((step() - ACCEPTANCE) * 2 / Math.sqrt(i + 4));
            visited[i] = position;
        }
        return visited;
    }

    /** A short stage sees only some directions, so the steps in use count as ten more visits for each dimension. */
    private void learnShape(double[][] visited) {
        int dimensions = position.length;
        double best = 2.38 / Math.sqrt(dimensions);
        double trust = visited.length / (visited.length + 10.0 * dimensions);
        RealMatrix covariance = new Covariance(visited)
                .getCovarianceMatrix()
                .scalarMultiply(trust)
                .add(shape.multiply(shape.transpose()).scalarMultiply((1 - trust) * Math.pow(size / best, 2)));
        for (int i = 0; i < dimensions; i++) {
            covariance.addToEntry(i, i, RIDGE * covariance.getEntry(i, i) + Double.MIN_NORMAL);
        }
        shape = new CholeskyDecomposition(covariance, 1, 0).getL();
        size = best;
    }

    /** Returns the probability with which the step was accepted. */
    private double step() {
        double[] next = proposal(size);
        double there = posterior.logDensity(next);
        double acceptance = there == Double.NEGATIVE_INFINITY ? 0 : Math.min(1, Math.exp(there - density));
        if (random.nextDouble() < acceptance) {
            position = next;
            density = there;
        }
        return acceptance;
    }

    private double[] proposal(double length) {
        double[] normal = new double[position.length];
        Arrays.setAll(normal, i -> length * random.nextGaussian());
        double[] move = shape.operate(normal);
        Arrays.setAll(move, i -> position[i] + move[i]);
        return move;
    }
}
