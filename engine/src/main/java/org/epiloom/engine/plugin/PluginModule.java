package org.epiloom.engine.plugin;

import com.google.inject.AbstractModule;
import com.google.inject.TypeLiteral;
import org.epiloom.api.fit.Fitter;
import org.epiloom.api.fit.Loss;
import org.epiloom.api.model.Model;
import org.epiloom.api.score.Metric;
import org.epiloom.api.solve.Integrator;
import org.epiloom.api.uncertainty.Uncertainty;

/** Binds what was discovered, so that whatever wires a scenario can ask for a {@code Chooser<Fitter>} and so on. */
public final class PluginModule extends AbstractModule {
    private final Catalog catalog;
    private final TableSource tables;

    public PluginModule(Catalog catalog, TableSource tables) {
        this.catalog = catalog;
        this.tables = tables;
    }

    @Override
    protected void configure() {
        binder().requireExplicitBindings();
        offer(Kind.MODEL, new TypeLiteral<PluginFactory<Model>>() {});
        offer(Kind.INTEGRATOR, new TypeLiteral<PluginFactory<Integrator>>() {});
        offer(Kind.FITTER, new TypeLiteral<PluginFactory<Fitter>>() {});
        offer(Kind.LOSS, new TypeLiteral<PluginFactory<Loss>>() {});
        offer(Kind.UNCERTAINTY, new TypeLiteral<PluginFactory<Uncertainty>>() {});
        offer(Kind.METRIC, new TypeLiteral<PluginFactory<Metric>>() {});
    }

    private <T> void offer(Kind<T> kind, TypeLiteral<PluginFactory<T>> key) {
        bind(key).toInstance(new PluginFactory<>(catalog.registry(kind), tables));
    }
}
