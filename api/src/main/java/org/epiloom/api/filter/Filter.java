package org.epiloom.api.filter;

import java.util.List;
import java.util.random.RandomGenerator;
import org.epiloom.api.fit.Fitter;
import org.epiloom.api.fit.Objective;
import org.epiloom.api.fit.Optimum;
import org.epiloom.api.model.Context;
import org.epiloom.api.model.Forecast;

/**
 * A fitter that follows a flow model's state through the data. It gives the whole forecast, with its quantiles.
 *
 * <p>It is a {@link Fitter} because a plugin offers it among its fitters, and a scenario chooses it under {@code fitter}.
 * The framework calls {@link #fit} in place of {@link #minimise}, and gives a filter nothing but flow models.
 */
public interface Filter extends Fitter {
    /** Returns whether {@link StateSpaceModel#advance} should run the model at random, and not solve its equations. */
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

    /** Makes one pass, and returns whatever {@link #gather} needs of it. The parameters start at the fit's estimates. */
    default double[][] pass(Context context, StateSpaceModel model) {
        return new double[0][];
    }

    /** Returns the findings, notes and further curves that the passes add to each region's forecast. */
    default List<Forecast> gather(Context context, StateSpaceModel model, List<double[][]> passes) {
        return List.of();
    }

    /** Throws {@link UnsupportedOperationException}. The framework never calls it, so there is no need to override it. */
    @Override
    default Optimum minimise(Objective objective, RandomGenerator random) {
        throw new UnsupportedOperationException("a filter fits flow models only");
    }
}
