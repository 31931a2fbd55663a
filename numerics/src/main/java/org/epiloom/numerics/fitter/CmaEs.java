package org.epiloom.numerics.fitter;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.optim.ConvergenceChecker;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.apache.commons.math3.random.MersenneTwister;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.fit.Fitter;

/** Commons Math's evolution strategy: a wide search, and then narrow ones about the best point while they help. */
final class CmaEs {
    /** The spread of a first generation, in radians, of which the bounds span pi / 2. */
    private static final double WIDE = 0.3;

    private static final double NARROW = 0.003;
    private static final int QUIET_GENERATIONS = 20;

    private CmaEs() {}

    static Plugin<Fitter> plugin() {
        return MultiStart.plugin(
                Description.of("cma-es", "A seeded evolution strategy, for rough losses with several optima.")
                        .citation("Hansen and Ostermeier (2001), Completely derandomized self-adaptation in evolution"
                                + " strategies. Evolutionary Computation 9, 159-195."),
                50_000,
                1e-8,
                (landscape, tolerance, random) -> {
                    evolve(landscape, WIDE, tolerance, random);
                    double before;
                    do {
                        before = landscape.bestLoss();
                        evolve(landscape, NARROW, tolerance, random);
                    } while (landscape.bestLoss() < before * (1 - tolerance));
                });
    }

    private static void evolve(UnitCubeObjective landscape, double spread, double tolerance, RandomGenerator random) {
        int n = landscape.dimension();
        double[] spreads = new double[n];
        Arrays.fill(spreads, spread);
        // Twice the usual population, which finds the better of several optima more often.
        int population = 2 * (4 + (int) (3 * Math.log(n)));
        MersenneTwister generator = new MersenneTwister(random.nextLong());
        new CMAESOptimizer(Integer.MAX_VALUE, 0, true, 0, 0, generator, false, new Quiet(tolerance))
                .optimize(
                        new ObjectiveFunction(angles -> fitness(landscape.loss(Angles.toShares(angles)))),
                        GoalType.MINIMIZE,
                        new InitialGuess(Angles.of(landscape.best())),
                        new CMAESOptimizer.Sigma(spreads),
                        new CMAESOptimizer.PopulationSize(population),
                        SimpleBounds.unbounded(n),
                        MaxEval.unlimited());
    }

    /** Only ranks matter to the search, but the library's own tests need finite values of a moderate size. */
    private static double fitness(double loss) {
        return Math.log(Math.max(Double.MIN_NORMAL, Math.min(loss, Double.MAX_VALUE)));
    }

    /** Ends a run when the best fitness has hardly changed for many generations in a row. */
    private static final class Quiet implements ConvergenceChecker<PointValuePair> {
        private final double tolerance;
        private int lastChange;

        Quiet(double tolerance) {
            this.tolerance = tolerance;
        }

        @Override
        public boolean converged(int generation, PointValuePair one, PointValuePair other) {
            if (Math.abs(one.getValue() - other.getValue()) > tolerance) {
                lastChange = generation;
            }
            return generation - lastChange >= QUIET_GENERATIONS;
        }
    }
}
