package org.epiloom.numerics.fitter;

import org.apache.commons.math3.util.MathArrays;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.fit.Fitter;

/** One Levenberg-Marquardt search with a trust region. It allocates nothing once it has started. */
final class LevenbergMarquardt {
    /** Strides. Bolder first steps tend to land on plateaus where the epidemic never takes off. */
    private static final double FIRST_RADIUS = 0.5;

    private static final double SMALLEST_RADIUS = 1e-12;

    /** A step is poor or good by the share of its promised fall in the loss that it brings. */
    private static final double POOR = 0.25;

    private static final double GOOD = 0.75;
    private static final int MOST_BENDS = 2;

    /** The largest correction that is trusted, as a share of the step's length. */
    private static final double SHARPEST_BEND = 0.75;

    private final UnitCubeObjective landscape;
    private final Linearisation linear;
    private final double tolerance;
    private final double largestRadius;
    private final Probe current;
    private final Probe trial;
    private final Probe bent;
    private double radius = FIRST_RADIUS;

    private LevenbergMarquardt(UnitCubeObjective landscape, double tolerance) {
        this.landscape = landscape;
        this.tolerance = tolerance;
        // One stride, or a third of one along every axis at once.
        largestRadius = Math.max(1, Math.sqrt(landscape.dimension()) / 3);
        linear = new Linearisation(landscape);
        current = new Probe();
        trial = new Probe();
        bent = new Probe();
    }

    static Plugin<Fitter> plugin() {
        return MultiStart.plugin(
                Description.of(
                                "levenberg-marquardt",
                                "Damped Gauss-Newton steps: the fastest fitter for smooth models.")
                        .details(
                                "It finds the optimum nearest to its start. Where there may be several, raise `starts`."
                                        + " Parameters with positive bounds are searched on a log scale.")
                        .citation("Marquardt (1963), An algorithm for least-squares estimation of nonlinear parameters."
                                + " SIAM Journal on Applied Mathematics 11, 431-441."),
                10_000,
                1e-8,
                (landscape, tolerance, random) -> new LevenbergMarquardt(landscape, tolerance).descend());
    }

    private void descend() {
        current.loss = landscape.residuals(current.point, current.residuals);
        do {
            linear.about(current.point, current.residuals);
        } while (advance());
    }

    /** Takes one step downhill, and returns whether another is worth trying. */
    private boolean advance() {
        double negligible = tolerance * current.loss;
        while (radius > SMALLEST_RADIUS) {
            boolean heldBack = linear.stepWithin(radius, trial.step);
            double length = Vectors.length(trial.step);
            double promised = linear.promise(trial.step);
            if (!(promised > 0)) {
                // Bounds can turn a long step uphill, but not a short one.
                radius = Math.min(radius, length) / 2;
                continue;
            }
            trial.evaluate();
            if (promised > negligible) {
                bendUntilBelow(current.loss - GOOD * promised, length);
            }
            double fall = current.loss - trial.loss;
            adaptRadius(fall / promised, length);
            boolean onPlateau = heldBack && fall > GOOD * promised;
            if (promised <= negligible && Math.abs(fall) <= negligible && !onPlateau) {
                return false;
            }
            if (fall > 0) {
                current.copy(trial);
                return true;
            }
        }
        return false;
    }

    private void bendUntilBelow(double goal, double length) {
        for (int i = 0; i < MOST_BENDS && trial.loss > goal && Double.isFinite(trial.loss); i++) {
            linear.bend(trial.step, trial.residuals, bent.step);
            if (!(MathArrays.distance(trial.step, bent.step) <= SHARPEST_BEND * length)) {
                return;
            }
            bent.evaluate();
            if (bent.loss >= trial.loss) {
                return;
            }
            trial.copy(bent);
        }
    }

    private void adaptRadius(double shareKept, double length) {
        if (shareKept > GOOD) {
            radius = Math.min(largestRadius, Math.max(radius, 2 * length));
        } else if (shareKept < POOR) {
            radius = Math.min(radius, length) * (shareKept > 0 ? 0.5 : 0.3);
        }
    }

    /** A step from the point of the linearisation, with what was found at its end. */
    private final class Probe {
        final double[] step = new double[landscape.dimension()];
        final double[] point = landscape.best();
        final double[] residuals = new double[landscape.size()];
        double loss;

        void evaluate() {
            linear.destination(step, point);
            loss = landscape.residuals(point, residuals);
        }

        void copy(Probe other) {
            System.arraycopy(other.step, 0, step, 0, step.length);
            System.arraycopy(other.point, 0, point, 0, point.length);
            System.arraycopy(other.residuals, 0, residuals, 0, residuals.length);
            loss = other.loss;
        }
    }
}
