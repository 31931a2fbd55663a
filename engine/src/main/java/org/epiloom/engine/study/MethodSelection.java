package org.epiloom.engine.study;

import java.util.List;
import java.util.Optional;
import org.epiloom.api.filter.Filter;
import org.epiloom.api.fit.Fitter;
import org.epiloom.api.fit.Loss;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.model.FlowModel;
import org.epiloom.api.model.Model;
import org.epiloom.api.option.Position;
import org.epiloom.api.uncertainty.Sampler;
import org.epiloom.api.uncertainty.Uncertainty;
import org.epiloom.engine.fit.DeclaredModel;
import org.epiloom.engine.fit.FitSpecification;
import org.epiloom.engine.plugin.Chosen;
import org.epiloom.engine.plugin.Defaults;
import org.epiloom.engine.plugin.Kind;
import org.epiloom.engine.plugin.PluginFactory;

/** Chooses a model's fitter, loss and uncertainty method, and refuses those that cannot serve it. */
record MethodSelection(
        PluginFactory<Fitter> fitters, PluginFactory<Loss> losses, PluginFactory<Uncertainty> uncertainties) {
    /** A scenario's fitter applies only to the models that it suits. Any other gets the default for its kind. */
    Optional<Chosen<Fitter>> fitter(
            Model model, ModelForm.Prepared prepared, ModelSetting setting, MethodChoices entry) {
        boolean own = entry.own(Kind.FITTER.key()).isPresent();
        Position position = entry.position(Kind.FITTER.key());
        Optional<Chosen<Fitter>> chosen = entry.read(fitters);
        Optional<Filter> filter =
                chosen.map(Chosen::instance).filter(Filter.class::isInstance).map(Filter.class::cast);
        if (setting.question().isSimulation() || (filter.isPresent() && !(model instanceof FlowModel))) {
            if (own
                    && filter.isPresent()
                    && !setting.question().isSimulation()
                    && prepared.parameters().stream().anyMatch(Parameter::isFitted)) {
                entry.problems.error(
                        position,
                        "a filter follows the state of a compartment model, and '" + setting.name()
                                + "' is none. Use another fitter");
            }
            return entry.read(fitters, Defaults.choice(Kind.FITTER, position));
        }
        if (prepared.drifts()
                && chosen.isPresent()
                && filter.filter(Filter::followsDrift).isEmpty()) {
            if (own) {
                entry.problems.error(
                        position,
                        "this fitter cannot follow a parameter that drifts. Leave 'fitter' out, or give the parameter knots in place of drift");
            }
            return entry.read(fitters, Defaults.forFilters(Kind.FITTER, position));
        }
        return chosen;
    }

    Optional<Chosen<Loss>> loss(boolean filtered, MethodChoices entry) {
        return filtered && entry.setting(Kind.LOSS.key()).isEmpty()
                ? entry.read(losses, Defaults.forFilters(Kind.LOSS, entry.position(Kind.LOSS.key())))
                : entry.read(losses);
    }

    Optional<Chosen<Uncertainty>> uncertainty(
            Model model, boolean filtered, ModelSetting setting, MethodChoices entry) {
        if (model.givesQuantiles() || setting.question().isSimulation()) {
            entry.ignored(
                    uncertainties,
                    setting.question().isSimulation()
                            ? "a simulation has no data to be uncertain about"
                            : "it gives its own quantiles");
            return Optional.empty();
        }
        Optional<Chosen<Uncertainty>> chosen = entry.read(uncertainties);
        if (filtered
                && chosen.filter(method -> need(method.instance()) == Sampler.Need.RANDOM_RUNS)
                        .isEmpty()) {
            entry.ignored(Kind.UNCERTAINTY.key(), "its filter gives its own quantiles");
            return Optional.empty();
        }
        return chosen;
    }

    static Sampler.Need need(Uncertainty method) {
        return method instanceof Sampler sampler ? sampler.need() : Sampler.Need.NOTHING;
    }

    /** Refuses what the finished model cannot give its methods. */
    static void check(FitSpecification specification, Optional<Uncertainty> uncertainty, MethodChoices entry) {
        Sampler.Need need = uncertainty.map(MethodSelection::need).orElse(Sampler.Need.NOTHING);
        String name = "'" + specification.setting().name() + "'";
        Optional<DeclaredModel> declared = Optional.of(specification.model())
                .filter(DeclaredModel.class::isInstance)
                .map(DeclaredModel.class::cast);
        if (need == Sampler.Need.GRADIENT && declared.isEmpty()) {
            entry.problems.error(
                    entry.position(Kind.UNCERTAINTY.key()),
                    "this method needs gradients, which only a compartment model has, and " + name
                            + " is none. Give it uncertainty: mcmc");
        }
        boolean atRandom = specification.fitter() instanceof Filter filter && filter.runsAtRandom();
        Position position =
                entry.position(specification.fitter() instanceof Filter ? Kind.FITTER.key() : Kind.UNCERTAINTY.key());
        if ((atRandom || need == Sampler.Need.RANDOM_RUNS)
                && declared.filter(DeclaredModel::runsAtRandom).isEmpty()) {
            entry.problems.error(
                    position,
                    "a particle filter needs a compartment model that runs at random, and " + name
                            + " is none. Give it integrator: chain-binomial, or gillespie");
        } else if (need == Sampler.Need.RANDOM_RUNS && specification.fitter() instanceof Filter && !atRandom) {
            entry.problems.error(
                    position,
                    "this fitter solves " + name
                            + " as equations, so it cannot lead to particle-mcmc. Use iterated-filtering");
        } else if (specification.fitter() instanceof Filter || need == Sampler.Need.RANDOM_RUNS) {
            declared.flatMap(DeclaredModel::objectionToFilters)
                    .ifPresent(objection -> entry.problems.error(position, objection));
            List<String> wanted = specification.loss().signals();
            specification.emits().stream()
                    .filter(signal -> specification.setting().signals().containsKey(signal)
                            && (wanted.isEmpty() || wanted.contains(signal)))
                    .filter(signal ->
                            specification.reports().of(signal).distribution().isEmpty())
                    .forEach(
                            signal -> entry.problems.error(
                                    entry.position(Kind.LOSS.key()),
                                    "a filter needs the distribution of each report of '" + signal
                                            + "', and this loss gives none. Declare one under observe, or use loss: negative-binomial"));
        }
    }
}
