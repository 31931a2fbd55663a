package org.epiloom.api.filter;

import java.util.List;
import java.util.random.RandomGenerator;
import org.epiloom.api.fit.Fitter;
import org.epiloom.api.fit.Objective;
import org.epiloom.api.fit.Optimum;
import org.epiloom.api.model.Context;
import org.epiloom.api.model.Forecast;

/**
 * A fitter that follows a flow model's state through the data. It gives the whole forecast, with its quantiles. The
 * framework refuses it for any other kind of model.
 */
public interface Filter extends Fitter {
    /** Returns whether it needs the model's random integrator. Otherwise it gets the equations. */
    boolean runsAtRandom();

    /** Returns whether it follows parameters that drift. If not, they are refused. */
    default boolean followsDrift() {
        return false;
    }

    /** Returns whether it reads the parameters' priors. A scenario that sets one in vain is warned. */
    default boolean usesPriors() {
        return false;
    }

    /** Returns whether it learns across regions, and so gets all their models at once. */
    default boolean poolsRegions() {
        return false;
    }

    /** Returns a forecast for each region of each model, with an estimate of each fitted parameter. */
    List<Forecast> fit(Context context, List<StateSpaceModel> models);

    /** Returns how many independent passes follow the fit. Each is a task of its own. */
    default int passes() {
        return 0;
    }

    /** Makes one pass, with the model's parameters starting at the fit's estimates, and returns any numbers. */
    default double[][] pass(Context context, StateSpaceModel model) {
        return new double[0][];
    }

    /** Returns the findings, notes and further curves that the passes add to each region's forecast. */
    default List<Forecast> gather(Context context, StateSpaceModel model, List<double[][]> passes) {
        return List.of();
    }

    /** A filter minimises no residuals, and the framework never asks it to. */
    @Override
    default Optimum minimise(Objective objective, RandomGenerator random) {
        throw new UnsupportedOperationException("a filter fits flow models only");
    }
}
