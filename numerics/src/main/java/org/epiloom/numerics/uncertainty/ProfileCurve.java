package org.epiloom.numerics.uncertainty;

import java.util.Collections;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.epiloom.api.model.ProfileLikelihood;
import org.epiloom.api.solve.SolveException;
import org.epiloom.api.uncertainty.FittedModel;

/**
 * The profile likelihood of any function of the parameters. A penalty draws the function toward a target. Wherever the fit
 * then settles, no other point with that value of the function is more likely, so it lies on the profile.
 */
final class ProfileCurve {
    /** Half the 95% quantile of chi-squared with one degree of freedom, and the root of twice that. */
    private static final double DROP = 1.920729;

    private static final double END = 1.959964;

    /** The walk aims at steps of this size in the root of twice the drop, and goes a little past the interval's end. */
    private static final double STRIDE = 0.4;

    private static final double FURTHEST = 2.5;
    private static final double FIRST_STEP = 1e-3;
    private static final int MOST_STEPS = 60;

    private final FittedModel model;
    private final ToDoubleFunction<double[]> quantity;
    private final double highest;

    /** By the quantity's value, how far the log-likelihood is below its highest. */
    private final NavigableMap<Double, Double> drops = new TreeMap<>();

    private final double lower;
    private final double upper;
    private boolean open;

    ProfileCurve(FittedModel model, double[] best, ToDoubleFunction<double[]> quantity) {
        this.model = model;
        this.quantity = quantity;
        highest = model.logLikelihood(best);
        drops.put(quantity.applyAsDouble(best), 0.0);
        lower = walk(best, -1);
        upper = walk(best, 1);
    }

    /** Returns the interval's end on one side. The root of the drop is nearly straight in the quantity, so it is read between points. */
    private double walk(double[] best, int side) {
        double[] point = best;
        double value = quantity.applyAsDouble(best);
        double root = 0;
        double step = FIRST_STEP;
        double end = Double.NaN;
        for (int i = 0; i < MOST_STEPS && root < FURTHEST; i++) {
            double[] next = drawn(point, value + side * step, step / 5);
            double reached = quantity.applyAsDouble(next);
            double drop = highest - model.logLikelihood(next);
            double nextRoot = Math.sqrt(2 * Math.max(0, drop));
            if (!(side * (reached - value) > step / 100)) {
                if (step < FIRST_STEP * 1e-3) {
                    break;
                }
                step /= 10;
            } else if (nextRoot - root > 2 * STRIDE && step > FIRST_STEP * 1e-3) {
                step *= STRIDE / (nextRoot - root);
            } else {
                drops.put(reached, drop);
                end = Double.isNaN(end) && drop >= DROP
                        ? value + (reached - value) * (END - root) / (nextRoot - root)
                        : end;
                step = Math.abs(reached - value) * Math.min(3, STRIDE / Math.max(1e-9, nextRoot - root));
                point = next;
                value = reached;
                root = nextRoot;
            }
        }
        open |= Double.isNaN(end);
        return Double.isNaN(end) ? value : end;
    }

    private double[] drawn(double[] from, double target, double width) {
        try {
            return model.mostLikely(from, point -> (quantity.applyAsDouble(point) - target) / width);
        } catch (SolveException broken) {
            return from;
        }
    }

    double lower() {
        return lower;
    }

    double upper() {
        return upper;
    }

    /** Returns whether the likelihood never fell far enough on some side. */
    boolean isOpen() {
        return open;
    }

    boolean foundBetter() {
        return Collections.min(drops.values()) < -0.1;
    }

    /** Returns the curve, with the quantity turned into its own units. */
    ProfileLikelihood likelihood(DoubleUnaryOperator units) {
        return new ProfileLikelihood(
                drops.keySet().stream().map(units::applyAsDouble).toList(),
                drops.values().stream().map(drop -> 0 - drop).toList());
    }
}
