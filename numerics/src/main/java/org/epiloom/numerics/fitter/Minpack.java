package org.epiloom.numerics.fitter;

import java.util.Arrays;
import org.apache.commons.math3.analysis.function.Logit;
import org.apache.commons.math3.analysis.function.Sigmoid;
import org.apache.commons.math3.exception.ConvergenceException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.MatrixUtils;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.fit.Fitter;

/** Commons Math's Levenberg-Marquardt, which is independent of ours and so can check it. */
final class Minpack {
    /** The logistic transform never reaches a bound, so a start is moved this far into the cube. */
    private static final double MARGIN = 1e-2;

    /** Stands for residuals that are not finite, which the library cannot step back from. */
    private static final double HUGE = 1e100;

    private final UnitCubeObjective landscape;
    private final double[] residuals;
    private final double[][] jacobian;

    private Minpack(UnitCubeObjective landscape) {
        this.landscape = landscape;
        residuals = new double[landscape.size()];
        jacobian = new double[landscape.dimension()][landscape.size()];
    }

    static Plugin<Fitter> plugin() {
        return MultiStart.plugin(
                Description.of("minpack", "MINPACK's Levenberg-Marquardt: slower than the default, and a check on it.")
                        .citation("Moré (1978), The Levenberg-Marquardt algorithm: implementation and theory."
                                + " Lecture Notes in Mathematics 630, 105-116."),
                20_000,
                1e-9,
                (landscape, tolerance, random) -> new Minpack(landscape).descend(tolerance));
    }

    private void descend(double tolerance) {
        double[] start = landscape.best();
        Arrays.setAll(start, i -> new Logit().value(Math.max(MARGIN, Math.min(1 - MARGIN, start[i]))));
        try {
            new LevenbergMarquardtOptimizer()
                    .withInitialStepBoundFactor(1)
                    .withCostRelativeTolerance(tolerance)
                    .optimize(new LeastSquaresBuilder()
                            .start(start)
                            .model(this::residuals, this::jacobian)
                            .target(new double[residuals.length])
                            .maxEvaluations(Integer.MAX_VALUE)
                            .maxIterations(Integer.MAX_VALUE)
                            .build());
        } catch (ConvergenceException stuck) {
            throw new UnitCubeObjective.Stopped("stopped early: " + stuck.getMessage());
        }
    }

    private static double[] shares(double[] logits) {
        return Arrays.stream(logits).map(new Sigmoid()::value).toArray();
    }

    private double[] residuals(double[] logits) {
        if (Double.isInfinite(landscape.residuals(shares(logits), residuals))) {
            Arrays.fill(residuals, HUGE);
        }
        return residuals;
    }

    /** The library asks for this straight after the residuals at the same logits. */
    private double[][] jacobian(double[] logits) {
        if (residuals[0] != HUGE) {
            double[] shares = shares(logits);
            landscape.jacobian(shares, residuals, jacobian);
            for (int i = 0; i < logits.length; i++) {
                Vectors.scale(jacobian[i], shares[i] * (1 - shares[i]));
            }
        }
        return MatrixUtils.createRealMatrix(jacobian).transpose().getData();
    }
}
