package org.epiloom.numerics;

import java.util.List;
import java.util.stream.Stream;
import org.epiloom.api.Plugin;
import org.epiloom.api.PluginProvider;
import org.epiloom.api.fit.Fitter;
import org.epiloom.api.fit.Loss;
import org.epiloom.api.score.Metric;
import org.epiloom.api.solve.Integrator;
import org.epiloom.api.uncertainty.Uncertainty;
import org.epiloom.numerics.fitter.Fitters;
import org.epiloom.numerics.integrator.Integrators;
import org.epiloom.numerics.kalman.Kalman;
import org.epiloom.numerics.loss.Losses;
import org.epiloom.numerics.metric.Metrics;
import org.epiloom.numerics.particle.IteratedFiltering;
import org.epiloom.numerics.sampling.Mcmc;
import org.epiloom.numerics.sampling.Nuts;
import org.epiloom.numerics.sampling.ParticleMcmc;
import org.epiloom.numerics.uncertainty.Uncertainties;

/** Offers the built-in numerical methods. */
public final class Numerics implements PluginProvider {
    @Override
    public List<Plugin<Integrator>> integrators() {
        return Integrators.all();
    }

    @Override
    public List<Plugin<Fitter>> fitters() {
        return Stream.concat(Fitters.all().stream(), Stream.of(Kalman.plugin(), IteratedFiltering.plugin()))
                .toList();
    }

    @Override
    public List<Plugin<Loss>> losses() {
        return Losses.all();
    }

    @Override
    public List<Plugin<Uncertainty>> uncertainties() {
        return Stream.concat(
                        Uncertainties.all().stream(), Stream.of(Mcmc.plugin(), Nuts.plugin(), ParticleMcmc.plugin()))
                .toList();
    }

    @Override
    public List<Plugin<Metric>> metrics() {
        return Metrics.all();
    }
}
