package org.epiloom.numerics.fitter;

import org.epiloom.api.fit.Objective;
import org.epiloom.api.fit.Optimum;
import org.epiloom.api.fit.Parameter;

/**
 * An objective as one search sees it: over the unit cube, which {@link Parameter#fromUnit} maps onto the bounds. It
 * counts the evaluations against a budget and remembers the best.
 */
final class Landscape {
    private final Objective objective;
    private final Parameter[] parameters;
    private final int budget;
    private final double[] unit;
    private final double[] point;
    private final double[] bestUnit;
    private final double[] bestPoint;
    private double bestLoss = Double.POSITIVE_INFINITY;
    private int evaluations;

    /** Ends a search whose budget is spent, from however deep inside a library. */
    static final class BudgetSpent extends RuntimeException {
        private static final long serialVersionUID = 1L;

        private BudgetSpent() {
            super(null, null, false, false);
        }
    }

    Landscape(Objective objective, int budget) {
        this.objective = objective;
        this.budget = budget;
        parameters = objective.parameters().toArray(Parameter[]::new);
        unit = new double[parameters.length];
        point = new double[parameters.length];
        for (int i = 0; i < parameters.length; i++) {
            point[i] = parameters[i].value();
            unit[i] = parameters[i].toUnit(point[i]);
        }
        bestUnit = unit.clone();
        bestPoint = point.clone();
    }

    int dimension() {
        return parameters.length;
    }

    int size() {
        return objective.size();
    }

    Parameter parameter(int index) {
        return parameters[index];
    }

    /** Returns the loss, which is infinite where the model breaks down. */
    double loss(double[] at) {
        spend(at);
        return remember(objective.loss(point));
    }

    /** Writes the residuals, and returns the loss. */
    double residuals(double[] at, double[] into) {
        spend(at);
        objective.evaluate(point, into);
        return remember(Vectors.dot(into, into));
    }

    /** Writes the exact derivatives along the cube's axes, and returns whether the objective has them. */
    boolean jacobian(double[] at, double[][] into) {
        moveTo(at);
        if (!objective.jacobian(point, into)) {
            return false;
        }
        for (int i = 0; i < parameters.length; i++) {
            double lower = parameters[i].lower();
            double upper = parameters[i].upper();
            double stretch = lower > 0 ? point[i] * Math.log(upper / lower) : upper - lower;
            for (int j = 0; j < into[i].length; j++) {
                into[i][j] *= stretch;
            }
        }
        return true;
    }

    /** Returns the best point so far in the cube: before any evaluation, the parameters' own starts. */
    double[] best() {
        return bestUnit.clone();
    }

    double bestLoss() {
        return bestLoss;
    }

    Optimum optimum(String whyEarly) {
        return new Optimum(bestPoint.clone(), bestLoss, whyEarly.isEmpty(), whyEarly);
    }

    private void spend(double[] at) {
        if (evaluations == budget) {
            throw new BudgetSpent();
        }
        evaluations++;
        moveTo(at);
    }

    private void moveTo(double[] at) {
        for (int i = 0; i < parameters.length; i++) {
            if (at[i] != unit[i]) {
                unit[i] = at[i];
                point[i] = at[i] >= 1 ? parameters[i].upper() : parameters[i].fromUnit(at[i]);
            }
        }
    }

    private double remember(double loss) {
        if (loss < bestLoss) {
            bestLoss = loss;
            System.arraycopy(unit, 0, bestUnit, 0, unit.length);
            System.arraycopy(point, 0, bestPoint, 0, point.length);
        }
        return Double.isNaN(loss) ? Double.POSITIVE_INFINITY : loss;
    }
}
