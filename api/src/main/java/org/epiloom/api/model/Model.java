package org.epiloom.api.model;

import java.util.List;
import org.epiloom.api.option.Problems;

/**
 * An epidemic model. Choose the form that leaves the most to the framework:
 *
 * <ul>
 *   <li>{@link FlowModel}: compartments and flows. Solving, fitting, what-ifs and R0 come with it.
 *   <li>{@link CurveModel}: any curves from parameters. Fitting and intervals come with it.
 *   <li>{@link Forecaster}: any code from history to forecast.
 *   <li>{@link Combiner}: a forecast from other models' forecasts.
 * </ul>
 */
public sealed interface Model permits FlowModel, CurveModel, Forecaster, Combiner {
    /** Returns whether one fit covers all regions together. By default each region is fitted alone. */
    default boolean isJoint() {
        return false;
    }

    /** Returns whether the model is skipped in regions without a population. */
    default boolean needsPopulation() {
        return false;
    }

    /** Returns whether the model gives its own quantiles, and so needs no uncertainty method. */
    default boolean givesQuantiles() {
        return false;
    }

    /**
     * Returns whether the forecast depends on where the training window starts. If not, a scenario that gives this model
     * a window of its own is warned.
     */
    default boolean usesTrainingWindow() {
        return true;
    }

    /** Returns the compartments whose starting values a scenario may set under {@code initial}. */
    default List<String> compartments() {
        return List.of();
    }

    /** Records, before anything is fitted, whatever in the scenario this model cannot work with. */
    default void check(Setting setting, Problems problems) {}
}
