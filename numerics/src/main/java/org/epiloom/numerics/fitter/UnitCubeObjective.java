package org.epiloom.numerics.fitter;

import org.epiloom.api.fit.Differences;
import org.epiloom.api.fit.Objective;
import org.epiloom.api.fit.Optimum;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.fit.Residuals;

/**
 * An objective as one search sees it: over the unit cube, which {@link Parameter#fromShare} maps onto the bounds. It
 * counts the evaluations against a budget and remembers the best.
 */
final class UnitCubeObjective {
    /** The step of a finite difference, as a share of a parameter's size. */
    private static final double DIFFERENCE = 1e-6;

    private static final double SHORTEST_STRIDE = 1e-6;

    private final Objective objective;
    private final Parameter[] parameters;
    private final int budget;
    private final double[] shares;
    private final double[] values;

    /** The objective in the parameters' own units, with each evaluation counted. */
    private final Residuals counted = new Residuals() {
        @Override
        public int size() {
            return objective.size();
        }

        @Override
        public void evaluate(double[] point, double[] into) {
            spend(shares);
            objective.evaluate(point, into);
        }
    };

    private final double[] bestShares;
    private final double[] bestValues;
    private double bestLoss = Double.POSITIVE_INFINITY;
    private int evaluations;

    /** Ends a search before it has converged, from however deep inside a library. */
    static final class Stopped extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Stopped(String why) {
            super(why, null, false, false);
        }
    }

    UnitCubeObjective(Objective objective, int budget) {
        this.objective = objective;
        this.budget = budget;
        parameters = objective.parameters().toArray(Parameter[]::new);
        shares = new double[parameters.length];
        values = new double[parameters.length];
        for (int i = 0; i < parameters.length; i++) {
            values[i] = parameters[i].value();
            shares[i] = parameters[i].toShare(values[i]);
        }

        bestShares = shares.clone();
        bestValues = values.clone();
    }

    /** Returns the nearest share that is within the cube. */
    static double inside(double share) {
        return Math.max(0, Math.min(1, share));
    }

    int dimension() {
        return parameters.length;
    }

    /** Returns the number of residuals. */
    int size() {
        return objective.size();
    }

    int budget() {
        return budget;
    }

    /**
     * Returns the distance along an axis over which its parameter changes by about its own size. Bounds may be far wider
     * than any sensible value, so this is a better measure of a long step than the cube's side.
     */
    double stride(int axis, double share) {
        Parameter parameter = parameters[axis];
        if (parameter.lower() > 0) {
            return Math.min(1, 1 / Math.log(parameter.upper() / parameter.lower()));
        }
        double width = parameter.upper() - parameter.lower();
        double typical = parameter.value() == 0 ? Math.min(1, width) : Math.abs(parameter.value());
        double size = Math.max(Math.abs(parameter.fromShare(share)), typical);
        return Math.max(SHORTEST_STRIDE, Math.min(1, size / width));
    }

    /** Returns the loss, which is infinite where the model breaks down. */
    double loss(double[] at) {
        spend(at);
        return remember(objective.loss(values));
    }

    /** Writes the residuals, and returns the loss. */
    double residuals(double[] at, double[] into) {
        spend(at);
        objective.evaluate(values, into);
        return remember(Vectors.dot(into, into));
    }

    /** Writes the derivatives of the residuals at a point along each axis: exact ones, or else differences. */
    void jacobian(double[] at, double[] residuals, double[][] into) {
        moveTo(at);
        if (objective.jacobian(values, into) && alongAxes(into)) {
            return;
        }
        double[] point = values.clone();
        for (int axis = 0; axis < parameters.length; axis++) {
            Differences.column(counted, point, axis, parameters[axis], DIFFERENCE, residuals, into[axis]);
        }
        alongAxes(into);
    }

    /** Returns the best point so far in the cube: before any evaluation, the parameters' own starts. */
    double[] best() {
        return bestShares.clone();
    }

    double bestLoss() {
        return bestLoss;
    }

    Optimum optimum(String whyEarly) {
        return new Optimum(bestValues.clone(), bestLoss, whyEarly.isEmpty(), whyEarly);
    }

    /** Applies the chain rule to derivatives by the parameters' values, and returns whether all are finite. */
    private boolean alongAxes(double[][] jacobian) {
        boolean finite = true;
        for (int i = 0; i < parameters.length; i++) {
            double lower = parameters[i].lower();
            double upper = parameters[i].upper();
            Vectors.scale(jacobian[i], lower > 0 ? values[i] * Math.log(upper / lower) : upper - lower);
            finite &= Double.isFinite(Vectors.dot(jacobian[i], jacobian[i]));
        }
        return finite;
    }

    private void spend(double[] at) {
        if (evaluations == budget) {
            throw new Stopped("stopped early, after " + budget + " evaluations (max_evaluations)");
        }
        evaluations++;
        moveTo(at);
    }

    private void moveTo(double[] at) {
        for (int i = 0; i < parameters.length; i++) {
            if (at[i] != shares[i]) {
                shares[i] = at[i];
                values[i] = at[i] >= 1 ? parameters[i].upper() : parameters[i].fromShare(at[i]);
            }
        }
    }

    private double remember(double loss) {
        if (loss < bestLoss) {
            bestLoss = loss;
            System.arraycopy(shares, 0, bestShares, 0, shares.length);
            System.arraycopy(values, 0, bestValues, 0, values.length);
        }
        return Double.isNaN(loss) ? Double.POSITIVE_INFINITY : loss;
    }
}
