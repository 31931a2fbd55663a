package org.epiloom.numerics.fitter;

import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.apache.commons.math3.util.MathArrays;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.fit.Fitter;

/** Commons Math's simplex search. A simplex can collapse short of the optimum, so it restarts until that stops helping. */
final class NelderMead {
    /** Radians: about a tenth of the way along the bounds. */
    private static final double SIDE = 0.1;

    private static final double SMALLEST_MOVE = 1e-11;

    private NelderMead() {}

    static Plugin<Fitter> plugin() {
        return MultiStart.plugin(
                Description.of("nelder-mead", "A simplex search that needs no derivatives, for models with kinks.")
                        .citation("Nelder and Mead (1965), A simplex method for function minimization."
                                + " The Computer Journal 7, 308-313."),
                20_000,
                1e-8,
                (landscape, tolerance, random) -> {
                    double before;
                    do {
                        before = landscape.bestLoss();
                        descend(landscape, tolerance);
                    } while (landscape.bestLoss() < before * (1 - tolerance));
                });
    }

    private static void descend(UnitCubeObjective landscape, double tolerance) {
        // Coefficients that keep the simplex from flattening in many dimensions (Gao and Han 2012).
        double n = Math.max(2, landscape.dimension());
        NelderMeadSimplex simplex =
                new NelderMeadSimplex(landscape.dimension(), SIDE, 1, 1 + 2 / n, 0.75 - 0.5 / n, 1 - 1 / n);
        new SimplexOptimizer((iteration, earlier, later) -> settled(earlier, later, tolerance))
                .optimize(
                        new ObjectiveFunction(angles -> landscape.loss(Angles.toShares(angles))),
                        GoalType.MINIMIZE,
                        new InitialGuess(Angles.of(landscape.best())),
                        simplex,
                        MaxEval.unlimited());
    }

    private static boolean settled(PointValuePair earlier, PointValuePair later, double tolerance) {
        double move = MathArrays.distanceInf(earlier.getPointRef(), later.getPointRef());
        double change = Math.abs(earlier.getValue() - later.getValue());
        return move < SMALLEST_MOVE || (Double.isFinite(change) && change <= tolerance * later.getValue());
    }
}
