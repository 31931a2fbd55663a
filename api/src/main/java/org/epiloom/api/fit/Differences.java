package org.epiloom.api.fit;

import java.util.Arrays;
import org.epiloom.api.solve.SolveException;

/**
 * Derivatives by one-sided finite differences. A {@link Fitter} that needs a Jacobian calls this for each parameter when
 * {@link Objective#jacobian} returns false. The built-in fitters do the same, so all treat bounds and broken solves alike.
 */
public final class Differences {
    private static final double SMALLEST_SIZE = 1e-6;

    private Differences() {}

    /**
     * Writes the derivatives of residuals by one element of a point. It steps inside the bounds, and to the other side if
     * the model breaks down. Where it does on both, the derivatives are 0.
     *
     * @param residuals the function to differentiate
     * @param point where to do so; it is not changed
     * @param index the element of the point that is moved
     * @param parameter that element's bounds and typical size
     * @param step the step as a share of the parameter's size, such as 1e-6
     * @param atPoint the residuals at the point itself
     * @param into takes one derivative for each residual
     */
    public static void column(
            Residuals residuals,
            double[] point,
            int index,
            Parameter parameter,
            double step,
            double[] atPoint,
            double[] into) {
        double width = parameter.upper() - parameter.lower();
        double typical = parameter.value() == 0 ? 1 : Math.abs(parameter.value());
        double size = parameter.lower() > 0
                ? point[index]
                : Math.max(SMALLEST_SIZE * width, Math.max(Math.abs(point[index]), typical));
        double[] moved = point.clone();
        for (int side = 1; side >= -1; side -= 2) {
            moved[index] = point[index] + side * step * Math.min(size, width);
            if (moved[index] >= parameter.lower()
                    && moved[index] <= parameter.upper()
                    && isFinite(residuals, moved, into)) {
                for (int i = 0; i < residuals.size(); i++) {
                    into[i] = (into[i] - atPoint[i]) / (moved[index] - point[index]);
                }
                return;
            }
        }
        Arrays.fill(into, 0, residuals.size(), 0);
    }

    private static boolean isFinite(Residuals residuals, double[] point, double[] into) {
        try {
            residuals.evaluate(point, into);
        } catch (SolveException broken) {
            return false;
        }
        return Arrays.stream(into, 0, residuals.size()).allMatch(Double::isFinite);
    }
}
