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
        offer(Kind.MODEL, new TypeLiteral<Chooser<Model>>() {});
        offer(Kind.INTEGRATOR, new TypeLiteral<Chooser<Integrator>>() {});
        offer(Kind.FITTER, new TypeLiteral<Chooser<Fitter>>() {});
        offer(Kind.LOSS, new TypeLiteral<Chooser<Loss>>() {});
        offer(Kind.UNCERTAINTY, new TypeLiteral<Chooser<Uncertainty>>() {});
        offer(Kind.METRIC, new TypeLiteral<Chooser<Metric>>() {});
    }

    private <T> void offer(Kind<T> kind, TypeLiteral<Chooser<T>> key) {
        bind(key).toInstance(new Chooser<>(catalog.shelf(kind), tables));
    }
}
