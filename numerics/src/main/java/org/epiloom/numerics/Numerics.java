package org.epiloom.numerics;

import java.util.List;
import org.epiloom.api.Plugin;
import org.epiloom.api.PluginProvider;
import org.epiloom.api.fit.Fitter;
import org.epiloom.api.fit.Loss;
import org.epiloom.api.score.Metric;
import org.epiloom.api.solve.Integrator;
import org.epiloom.api.uncertainty.Uncertainty;
import org.epiloom.numerics.fitter.Fitters;
import org.epiloom.numerics.integrator.Integrators;
import org.epiloom.numerics.loss.Losses;
import org.epiloom.numerics.metric.Metrics;
import org.epiloom.numerics.uncertainty.Uncertainties;

/** Offers the built-in numerical methods. */
public final class Numerics implements PluginProvider {
    @Override
    public List<Plugin<Integrator>> integrators() {
        return Integrators.all();
    }

    @Override
    public List<Plugin<Fitter>> fitters() {
        return Fitters.all();
    }

    @Override
    public List<Plugin<Loss>> losses() {
        return Losses.all();
    }

    @Override
    public List<Plugin<Uncertainty>> uncertainties() {
        return Uncertainties.all();
    }

    @Override
    public List<Plugin<Metric>> metrics() {
        return Metrics.all();
    }
}
