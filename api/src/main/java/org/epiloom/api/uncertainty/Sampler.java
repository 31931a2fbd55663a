package org.epiloom.api.uncertainty;

import java.util.List;
import java.util.stream.IntStream;
import org.epiloom.api.model.Context;
import org.epiloom.api.model.Forecast;

/**
 * An uncertainty method that draws from the posterior with several chains. Each chain is a task of its own, so chains use
 * every core, resume after a kill and run on a cluster.
 */
public interface Sampler extends Uncertainty {
    /** What a sampler needs of a model. The framework refuses a model that lacks it before any fit. */
    enum Need {
        /** Nothing. */
        NOTHING,
        /** {@link FittedModel#logLikelihood(double[], double[])}, which flow models have. */
        GRADIENT,
        /** {@link FittedModel#stateSpace()}, which flow models with a random integrator have. */
        RANDOM_RUNS
    }

    /** Returns what it needs. */
    default Need need() {
        return Need.NOTHING;
    }

    /** Returns the number of chains. */
    int chains();

    /** Runs one chain with the context's random numbers, and returns what {@link #gather} needs, such as its draws. */
    double[][] chain(Context context, FittedModel model);

    /** Returns each region's forecast from all chains, as {@link FittedModel#posterior} makes it. */
    List<Forecast> gather(Context context, FittedModel model, List<double[][]> chains);

    @Override
    default boolean usesPriors() {
        return true;
    }

    /** Runs the chains one after another. */
    @Override
    default List<Forecast> sample(Context context, FittedModel model) {
        return gather(
                context,
                model,
                IntStream.range(0, chains())
                        .mapToObj(index -> chain(context, model))
                        .toList());
    }
}
