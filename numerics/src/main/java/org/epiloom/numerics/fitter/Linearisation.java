package org.epiloom.numerics.fitter;

/**
 * The residuals as a linear function of a step from one point, and the best steps according to it. Steps are measured
 * in {@linkplain Landscape#stride strides}.
 *
 * <p>A parameter that would cross a bound is held on it, and the others are solved for again. Merely clipping the step
 * would leave them making up for a move that never happens, which stalls a search.
 */
final class Linearisation {
    /** The least damping, as a share of one that is sure to be enough. It keeps flat directions solvable. */
    private static final double LEAST_DAMPING = 1e-9;

    private static final int BISECTIONS = 8;
    private static final double NEARLY_ON_BOUND = 1e-14;

    private final UnitCubeObjective landscape;
    private final int n;
    private final double[] point;
    private final double[] strides;
    private final double[][] jacobian;
    private final double[][] normal;
    private final double[] gradient;
    private final double[] bentGradient;
    private final boolean[] held;
    private final double[][] equations;
    private final double[] solution;
    private double damping;

    Linearisation(UnitCubeObjective landscape) {
        this.landscape = landscape;
        n = landscape.dimension();
        point = new double[n];
        strides = new double[n];
        jacobian = new double[n][landscape.size()];
        normal = new double[n][n];
        gradient = new double[n];
        bentGradient = new double[n];
        held = new boolean[n];
        equations = new double[n][n];
        solution = new double[n];
    }

    /** Linearises about a point, whose residuals are known. */
    void about(double[] shares, double[] residuals) {
        System.arraycopy(shares, 0, point, 0, n);
        landscape.jacobian(point, residuals, jacobian);
        for (int i = 0; i < n; i++) {
            strides[i] = landscape.stride(i, point[i]);
            gradient[i] = strides[i] * Vectors.dot(jacobian[i], residuals);
            for (int j = 0; j <= i; j++) {
                normal[i][j] = strides[i] * strides[j] * Vectors.dot(jacobian[i], jacobian[j]);
                normal[j][i] = normal[i][j];
            }
        }
    }

    /** Writes the best step that is no longer than a radius, and returns whether the radius held it back. */
    boolean stepWithin(double radius, double[] step) {
        double enough = Math.max(Vectors.length(gradient) / radius, Double.MIN_NORMAL);
        double tooLittle = enough * LEAST_DAMPING;
        damping = tooLittle;
        if (solve(gradient, step) <= radius) {
            return false;
        }
        for (int i = 0; i < BISECTIONS; i++) {
            damping = Math.sqrt(tooLittle) * Math.sqrt(enough);
            double length = solve(gradient, step);
            if (length > radius) {
                tooLittle = damping;
            } else if (length > 0.85 * radius) {
                return true;
            } else {
                enough = damping;
            }
        }
        damping = enough;
        solve(gradient, step);
        return true;
    }

    /**
     * Writes a step again, allowing for how far the residuals at its end were from linear. This follows a curved valley
     * at the price of one evaluation, as in Transtrum and Sethna's (2012) geodesic acceleration.
     */
    void bend(double[] step, double[] residualsThere, double[] bent) {
        for (int i = 0; i < n; i++) {
            bentGradient[i] = strides[i] * Vectors.dot(jacobian[i], residualsThere) - Vectors.dot(normal[i], step);
        }
        solve(bentGradient, bent);
    }

    /** Returns the fall in the loss that a step would bring if the residuals were linear. */
    double promise(double[] step) {
        double fall = 0;
        for (int i = 0; i < n; i++) {
            fall -= step[i] * (2 * gradient[i] + Vectors.dot(normal[i], step));
        }
        return fall;
    }

    /** Writes the point of the cube to which a step leads. */
    void destination(double[] step, double[] into) {
        for (int i = 0; i < n; i++) {
            double share = point[i] + strides[i] * step[i];
            into[i] = share < NEARLY_ON_BOUND ? 0 : share > 1 - NEARLY_ON_BOUND ? 1 : share;
        }
    }

    /** Writes the damped step within the bounds and returns its length, which is infinite if there is none. */
    private double solve(double[] slope, double[] step) {
        for (int i = 0; i < n; i++) {
            held[i] = point[i] == (slope[i] > 0 ? 0 : 1);
            step[i] = 0;
        }
        do {
            if (!solveForFreeParameters(slope, step)) {
                return Double.POSITIVE_INFINITY;
            }
        } while (holdFirstToCross(step));
        System.arraycopy(solution, 0, step, 0, n);
        return Vectors.length(step);
    }

    private boolean solveForFreeParameters(double[] slope, double[] heldSteps) {
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                equations[i][j] = held[i] || held[j] ? 0 : normal[i][j];
            }
            equations[i][i] += held[i] ? 1 : damping;
            solution[i] = held[i] ? heldSteps[i] : -slope[i] - Vectors.dot(normal[i], heldSteps);
        }
        return Vectors.solve(equations, solution);
    }

    private boolean holdFirstToCross(double[] heldSteps) {
        int first = -1;
        double share = 1;
        for (int i = 0; i < n; i++) {
            if (!held[i] && Math.abs(solution[i]) * share > Math.abs(room(i))) {
                first = i;
                share = room(i) / solution[i];
            }
        }
        if (first >= 0) {
            held[first] = true;
            heldSteps[first] = room(first);
        }
        return first >= 0;
    }

    /** Returns the step to the bound towards which the solution points. */
    private double room(int i) {
        return ((solution[i] > 0 ? 1 : 0) - point[i]) / strides[i];
    }
}
