package org.epiloom.api;

import java.util.List;
import org.epiloom.api.fit.Fitter;
import org.epiloom.api.fit.Loss;
import org.epiloom.api.model.Model;
import org.epiloom.api.score.Metric;
import org.epiloom.api.solve.Integrator;
import org.epiloom.api.uncertainty.Uncertainty;

/**
 * A jar's one entry point, named in {@code META-INF/services/org.epiloom.api.PluginProvider}. Override the methods for
 * the kinds that the jar offers.
 *
 * <p>Whatever a plugin creates is shared between threads. Keep the state of a fit in local variables, and take random
 * numbers only from the generator that you are handed.
 */
public interface PluginProvider {
    /** Returns the jar's models. */
    default List<Plugin<Model>> models() {
        return List.of();
    }

    /** Returns the jar's integrators. */
    default List<Plugin<Integrator>> integrators() {
        return List.of();
    }

    /** Returns the jar's fitters. */
    default List<Plugin<Fitter>> fitters() {
        return List.of();
    }

    /** Returns the jar's losses. */
    default List<Plugin<Loss>> losses() {
        return List.of();
    }

    /** Returns the jar's uncertainty methods. */
    default List<Plugin<Uncertainty>> uncertainties() {
        return List.of();
    }

    /** Returns the jar's metrics. */
    default List<Plugin<Metric>> metrics() {
        return List.of();
    }
}
