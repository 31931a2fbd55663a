package org.epiloom.engine.study;

import com.google.inject.AbstractModule;
import com.google.inject.Key;
import com.google.inject.Provider;
import com.google.inject.multibindings.Multibinder;
import java.util.Set;
import org.epiloom.api.fit.Fitter;
import org.epiloom.api.fit.Loss;
import org.epiloom.api.model.Model;
import org.epiloom.api.solve.Integrator;
import org.epiloom.api.uncertainty.Uncertainty;
import org.epiloom.engine.fit.CurveEstimator;
import org.epiloom.engine.fit.Estimator;
import org.epiloom.engine.fit.FanOut;
import org.epiloom.engine.fit.FilterEstimator;
import org.epiloom.engine.fit.ForecasterEstimator;
import org.epiloom.engine.plugin.PluginFactory;

/**
 * Binds the forms of model, the ways of fitting them, and the work that fans out after a fit. A new one of any is a line
 * here. Nothing is made by reflection, for which Guice would generate classes that newer JDKs warn of.
 */
final class MethodsModule extends AbstractModule {
    @Override
    protected void configure() {
        Provider<PluginFactory<Integrator>> integrators = getProvider(new Key<PluginFactory<Integrator>>() {});
        Multibinder<ModelForm> forms = Multibinder.newSetBinder(binder(), ModelForm.class);
        forms.addBinding().toProvider(made(() -> new FlowForm(integrators.get())));
        forms.addBinding().toProvider(made(() -> new CodeForm(integrators.get())));

        Multibinder<Estimator> estimators = Multibinder.newSetBinder(binder(), Estimator.class);
        estimators.addBinding().toInstance(new FilterEstimator());
        estimators.addBinding().toInstance(new CurveEstimator());
        estimators.addBinding().toInstance(new ForecasterEstimator());

        Multibinder<FanOut.Finder> fanOuts = Multibinder.newSetBinder(binder(), FanOut.Finder.class);
        fanOuts.addBinding().toInstance(FanOut.Passes::of);
        fanOuts.addBinding().toInstance(FanOut.Chains::of);

        Provider<PluginFactory<Fitter>> fitters = getProvider(new Key<PluginFactory<Fitter>>() {});
        Provider<PluginFactory<Loss>> losses = getProvider(new Key<PluginFactory<Loss>>() {});
        Provider<PluginFactory<Uncertainty>> uncertainties = getProvider(new Key<PluginFactory<Uncertainty>>() {});
        bind(MethodSelection.class)
                .toProvider(made(() -> new MethodSelection(fitters.get(), losses.get(), uncertainties.get())));

        Provider<PluginFactory<Model>> models = getProvider(new Key<PluginFactory<Model>>() {});
        Provider<MethodSelection> selection = getProvider(MethodSelection.class);
        Provider<Set<ModelForm>> allForms = getProvider(new Key<Set<ModelForm>>() {});
        Provider<Set<Estimator>> allEstimators = getProvider(new Key<Set<Estimator>>() {});
        Provider<Set<FanOut.Finder>> allFanOuts = getProvider(new Key<Set<FanOut.Finder>>() {});
        bind(ModelEntries.class)
                .toProvider(made(() -> new ModelEntries(
                        models.get(), selection.get(), allForms.get(), allEstimators.get(), allFanOuts.get())));
    }

    private static <T> Provider<T> made(Provider<T> maker) {
        return maker;
    }
}
