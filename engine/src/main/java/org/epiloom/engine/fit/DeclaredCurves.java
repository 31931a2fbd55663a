package org.epiloom.engine.fit;

import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import org.epiloom.api.model.Curves;
import org.epiloom.api.model.Forecast;

/**
 * The curves of a model whose equations are known: they come with derivatives, and with what they can depend on. Arrays
 * of values are {@code [region][signal][step]}.
 */
public interface DeclaredCurves extends Curves {
    /** Returns the second argument of each declared distribution, as the last evaluation found it. */
    double[][][] spreads();

    /** Returns whether a signal has a value at step 0. */
    boolean hasStart(int signal);

    /** Returns the parameters that can affect some signals' means, or else their spreads. */
    BitSet parametersOf(Collection<String> signals, boolean spreads);

    /** Returns whether the derivatives by a parameter are exact. */
    boolean isDifferentiable(int parameter);

    /** Evaluates the curves, and returns whether {@link #tangent} and {@link #adjoint} can follow. */
    boolean linearise(double[] parameters, int steps, double[][][] into);

    /** Writes the derivatives of the means and the spreads by one parameter. */
    void tangent(int parameter, double[][][] means, double[][][] spreads);

    /** Writes the gradient of a function of the means and the spreads, from its derivatives by them, which it may change. */
    void adjoint(double[][][] byMeans, double[][][] bySpreads, double[] gradient);

    /**
     * Like {@link Curves#explain}, and returns each region's single random runs, with only their signals.
     *
     * @param mostRuns the most random runs to make, if the model runs at random. With none it is solved as equations
     */
    List<List<Forecast>> explain(
            double[] parameters, int steps, List<Forecast.Builder> forecasts, boolean curves, int mostRuns);
}
