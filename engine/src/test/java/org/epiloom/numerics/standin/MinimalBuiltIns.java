package org.epiloom.numerics.standin;

import java.util.List;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.PluginProvider;
import org.epiloom.api.fit.Fitter;
import org.epiloom.api.fit.Loss;
import org.epiloom.api.score.Metric;
import org.epiloom.api.uncertainty.Uncertainty;
import org.epiloom.engine.plugin.Defaults;
import org.epiloom.engine.plugin.Kind;

/** The least that lets the engine wire a forecaster without the plugin modules. Its package makes it a built-in. */
public final class MinimalBuiltIns implements PluginProvider {
    @Override
    public List<Plugin<Fitter>> fitters() {
        return only(Defaults.of(Kind.FITTER), (objective, random) -> {
            throw new UnsupportedOperationException();
        });
    }

    @Override
    public List<Plugin<Loss>> losses() {
        return only(Defaults.of(Kind.LOSS), observed -> (predicted, into, offset) -> {});
    }

    @Override
    public List<Plugin<Uncertainty>> uncertainties() {
        return only(Defaults.of(Kind.UNCERTAINTY), (context, model) -> List.of());
    }

    @Override
    public List<Plugin<Metric>> metrics() {
        return only("mae", prediction -> Math.abs(prediction.point() - prediction.observed()));
    }

    private static <T> List<Plugin<T>> only(String id, T made) {
        return List.of(Plugin.of(Description.of(id, "A stand-in."), options -> made));
    }
}
