package org.epiloom.numerics.fitter;

import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.fit.Fitter;

/** One Levenberg-Marquardt search in the unit cube. It allocates nothing once it has started. */
final class LevenbergMarquardt {
    private static final double DIFFERENCE = 1e-7;

    private final Landscape landscape;
    private final int n;
    private final double[] point;
    private final double[] trial;
    private final double[] residuals;
    private final double[] trialResiduals;
    private final double[][] jacobian;
    private final double[][] normal;
    private final double[][] damped;
    private final double[] gradient;
    private final double[] step;

    private LevenbergMarquardt(Landscape landscape, double[] start) {
        this.landscape = landscape;
        n = start.length;
        point = start.clone();
        trial = start.clone();
        residuals = new double[landscape.size()];
        trialResiduals = new double[landscape.size()];
        jacobian = new double[n][landscape.size()];
        normal = new double[n][n];
        damped = new double[n][n];
        gradient = new double[n];
        step = new double[n];
    }

    static Plugin<Fitter> plugin() {
        return MultiStart.plugin(
                Description.of(
                        "levenberg-marquardt", "Damped Gauss-Newton steps: the fastest fitter for smooth models."),
                10_000,
                1e-7,
                (landscape, start, tolerance, random) -> new LevenbergMarquardt(landscape, start).run(tolerance));
    }

    private String run(double tolerance) {
        double loss = landscape.residuals(point, residuals);
        double damping = loss;
        while (loss > 0) {
            linearise();
            double next;
            do {
                if (damping > 1e20 * loss) {
                    return "";
                }
                next = propose(damping) ? landscape.residuals(trial, trialResiduals) : loss;
                damping *= next < loss ? 0.3 : 4;
            } while (next >= loss);
            if (loss - next <= tolerance * loss) {
                break;
            }
            loss = next;
            System.arraycopy(trial, 0, point, 0, n);
            System.arraycopy(trialResiduals, 0, residuals, 0, residuals.length);
        }
        return "";
    }

    private void linearise() {
        if (!landscape.jacobian(point, jacobian)) {
            for (int i = 0; i < n; i++) {
                double h = point[i] > 0.5 ? -DIFFERENCE : DIFFERENCE;
                trial[i] = point[i] + h;
                boolean finite = Double.isFinite(landscape.residuals(trial, jacobian[i]));
                trial[i] = point[i];
                for (int j = 0; j < residuals.length; j++) {
                    jacobian[i][j] = finite ? (jacobian[i][j] - residuals[j]) / h : 0;
                }
            }
        }
        for (int i = 0; i < n; i++) {
            gradient[i] = Vectors.dot(jacobian[i], residuals);
            for (int j = 0; j <= i; j++) {
                normal[i][j] = Vectors.dot(jacobian[i], jacobian[j]);
            }
        }
    }

    private boolean propose(double damping) {
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                damped[i][j] = held(i) || held(j) ? 0 : normal[i][j];
            }
            damped[i][i] += damping;
            step[i] = held(i) ? 0 : -gradient[i];
        }
        boolean solved = Vectors.solve(damped, step);
        for (int i = 0; i < n; i++) {
            trial[i] = Math.max(0, Math.min(1, point[i] + step[i]));
        }
        return solved;
    }

    private boolean held(int i) {
        return gradient[i] > 0 ? point[i] <= 0 : point[i] >= 1;
    }
}
