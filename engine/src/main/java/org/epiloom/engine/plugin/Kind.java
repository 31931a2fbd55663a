package org.epiloom.engine.plugin;

import java.util.List;
import java.util.function.Function;
import org.epiloom.api.Plugin;
import org.epiloom.api.PluginProvider;
import org.epiloom.api.fit.Fitter;
import org.epiloom.api.fit.Loss;
import org.epiloom.api.model.Model;
import org.epiloom.api.score.Metric;
import org.epiloom.api.solve.Integrator;
import org.epiloom.api.uncertainty.Uncertainty;

/** One of the six kinds of plugin. */
public final class Kind<T> {
    public static final Kind<Model> MODEL = new Kind<>("model", PluginProvider::models);
    public static final Kind<Integrator> INTEGRATOR = new Kind<>("integrator", PluginProvider::integrators);
    public static final Kind<Fitter> FITTER = new Kind<>("fitter", PluginProvider::fitters);
    public static final Kind<Loss> LOSS = new Kind<>("loss", PluginProvider::losses);
    public static final Kind<Uncertainty> UNCERTAINTY = new Kind<>("uncertainty", PluginProvider::uncertainties);
    public static final Kind<Metric> METRIC = new Kind<>("metric", PluginProvider::metrics);
    public static final List<Kind<?>> ALL = List.of(MODEL, INTEGRATOR, FITTER, LOSS, UNCERTAINTY, METRIC);

    private final String key;
    private final Function<PluginProvider, List<Plugin<T>>> offered;

    private Kind(String key, Function<PluginProvider, List<Plugin<T>>> offered) {
        this.key = key;
        this.offered = offered;
    }

    /** Returns the kind's name in scenarios and messages. */
    public String key() {
        return key;
    }

    public List<Plugin<T>> offeredBy(PluginProvider provider) {
        return offered.apply(provider);
    }
}
