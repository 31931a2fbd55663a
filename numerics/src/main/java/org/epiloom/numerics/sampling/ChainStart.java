package org.epiloom.numerics.sampling;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.stat.correlation.Covariance;
import org.epiloom.api.model.SkipException;
import org.epiloom.api.solve.SolveException;
import org.epiloom.api.uncertainty.FittedModel;

/**
 * Where a chain begins, and a first guess at the posterior's shape there.
 *
 * @param shape a lower triangular root of the covariance
 */
record ChainStart(double[] position, double[][] shape) {
    /** Chains start this many standard deviations from a mode, so that their agreement means something. */
    private static final double SCATTER = 2;

    /** A mode that is lower than the fit by this much in the log holds no mass worth a chain. */
    private static final double NEGLIGIBLE = 10;

    /** The curvature of the widest posterior, which is a flat prior's on the logit scale. */
    private static final double FLATTEST = 0.3;

    private static final int TRIES = 20;

    /** Climbs from a random point of the bounds, which finds other modes, and then steps away from the top. */
    static ChainStart dispersed(FittedModel model, Posterior posterior, boolean hasGradient, RandomGenerator random) {
        double[] mode = posterior.fit();
        try {
            double[] far = posterior.position(model.mostLikely(
                    posterior.values(random.doubles(mode.length, -2, 2).toArray()), point -> 0));
            mode = posterior.logDensity(far, null) > posterior.logDensity(mode, null) - NEGLIGIBLE ? far : mode;
        } catch (SolveException | SkipException noOtherMode) {
            mode = posterior.fit();
        }
        return near(mode, root(curvature(posterior, mode, hasGradient)), posterior, random);
    }

    /** Draws a start about a mode, and comes closer until the posterior is neither zero nor negligible there. */
    static ChainStart near(double[] mode, double[][] shape, Posterior posterior, RandomGenerator random) {
        double floor = posterior.logDensity(mode, null) - NEGLIGIBLE - 2 * SCATTER * SCATTER * mode.length;
        for (int i = 0; i < TRIES; i++) {
            double[] position = step(mode, shape, SCATTER * Math.pow(0.7, i), random);
            if (posterior.logDensity(position, null) > floor) {
                return new ChainStart(position, shape);
            }
        }
        return new ChainStart(mode, shape);
    }

    /** Returns a normal draw about a point. */
    static double[] step(double[] from, double[][] shape, double length, RandomGenerator random) {
        double[] to = from.clone();
        for (int column = 0; column < to.length; column++) {
            double normal = length * random.nextGaussian();
            for (int row = column; row < to.length; row++) {
                to[row] += shape[row][column] * normal;
            }
        }
        return to;
    }

    /** Returns minus the Hessian, from differences of the gradient or else of the density. */
    private static double[][] curvature(Posterior posterior, double[] mode, boolean hasGradient) {
        double h = hasGradient ? 1e-4 : 1e-3;
        double[][] curvature = new double[mode.length][mode.length];
        for (int i = 0; i < mode.length; i++) {
            double[] above = slopes(posterior, moved(mode, i, h), hasGradient, h);
            double[] below = slopes(posterior, moved(mode, i, -h), hasGradient, h);
            for (int j = 0; j < mode.length; j++) {
                double entry = (below[j] - above[j]) / (4 * h);
                curvature[i][j] += Double.isFinite(entry) ? entry : 0;
                curvature[j][i] += Double.isFinite(entry) ? entry : 0;
            }
        }
        return curvature;
    }

    private static double[] slopes(Posterior posterior, double[] at, boolean hasGradient, double h) {
        double[] slopes = new double[at.length];
        if (!hasGradient) {
            Arrays.setAll(
                    slopes,
                    j -> (posterior.logDensity(moved(at, j, h), null) - posterior.logDensity(moved(at, j, -h), null))
                            / (2 * h));
        } else if (!Double.isFinite(posterior.logDensity(at, slopes))) {
            Arrays.fill(slopes, Double.NaN);
        }
        return slopes;
    }

    private static double[] moved(double[] point, int axis, double by) {
        double[] moved = point.clone();
        moved[axis] += by;
        return moved;
    }

    private static double[][] root(double[][] curvature) {
        SingularValueDecomposition axes = new SingularValueDecomposition(MatrixUtils.createRealMatrix(curvature));
        RealMatrix variances = MatrixUtils.createRealDiagonalMatrix(Arrays.stream(axes.getSingularValues())
                .map(value -> 1 / Math.max(FLATTEST, value))
                .toArray());
        return cholesky(axes.getV().multiply(variances).multiply(axes.getVT()));
    }

    /** Returns the root of a covariance, which a little more on its diagonal keeps positive definite. */
    static double[][] cholesky(RealMatrix covariance) {
        RealMatrix sound = covariance.add(covariance.transpose()).scalarMultiply(0.5);
        for (int i = 0; i < sound.getRowDimension(); i++) {
            sound.addToEntry(i, i, 1e-9 * sound.getEntry(i, i) + 1e-30);
        }
        return new CholeskyDecomposition(sound, 1, 0).getL().getData();
    }

    /** Returns the root of some positions' covariance. Few of them see only some directions, so an earlier root counts as a number more. */
    static double[][] learned(double[][] visited, double[][] earlier, double earlierScale, double earlierWeight) {
        double trust = visited.length / (visited.length + earlierWeight);
        RealMatrix root = MatrixUtils.createRealMatrix(earlier).scalarMultiply(earlierScale);
        return cholesky(new Covariance(visited)
                .getCovarianceMatrix()
                .scalarMultiply(trust)
                .add(root.multiply(root.transpose()).scalarMultiply(1 - trust)));
    }
}
