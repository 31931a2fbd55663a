package org.epiloom.engine.study;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.epiloom.api.filter.Filter;
import org.epiloom.api.fit.Fitter;
import org.epiloom.api.fit.Loss;
import org.epiloom.api.model.CurveModel;
import org.epiloom.api.model.Model;
import org.epiloom.api.model.WhatIf;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;
import org.epiloom.api.uncertainty.Sampler;
import org.epiloom.api.uncertainty.Uncertainty;
import org.epiloom.engine.fit.Estimator;
import org.epiloom.engine.fit.FanOut;
import org.epiloom.engine.fit.FitSpecification;
import org.epiloom.engine.observation.ObservationPlan;
import org.epiloom.engine.plugin.Chosen;
import org.epiloom.engine.plugin.Kind;
import org.epiloom.engine.plugin.PluginFactory;
import org.epiloom.engine.plugin.PluginFaults;

/** Makes each entry of a scenario's {@code models} a {@link ConfiguredModel}, from what {@link Wiring} binds. */
record ModelEntries(
        PluginFactory<Model> models,
        MethodSelection methods,
        Set<ModelForm> forms,
        Set<Estimator> estimators,
        Set<FanOut.Finder> fanOuts) {
    private static final int PRIOR_DRAWS = 1000;

    /** Returns the wired model and passes its warnings on, or refuses it with all its errors. */
    ConfiguredModel wire(
            Node.Mapping given,
            Node.Mapping scenario,
            ForecastSpecification question,
            List<WhatIf> whatIfs,
            Problems warnings) {
        Problems problems = new Problems();
        Optional<Chosen<Model>> chosen = problems.attempt(() -> models.choose(given, Wiring.MODEL_KEYS));
        chosen.ifPresent(found -> models.warnOfHiddenKeys(found, Wiring.MODEL_KEYS, problems));
        Node.Mapping rest = chosen.map(Chosen::rest).orElse(given);
        MethodChoices entry =
                new MethodChoices(rest, chosen.map(Chosen::settings).orElse(Node.Mapping.EMPTY), scenario, problems);
        Optional<Training> training = problems.attempt(
                () -> entry.setting("train").map(Training::read).orElse(Training.ALL));
        Optional<ModelSetting> setting = problems.attempt(() -> new ModelSetting(
                rest.find("name").orElseGet(() -> rest.get("use")).asText(), rest.position(), question));
        chosen.ifPresent(found -> entry.plugins.add(found.installed()));
        Optional<ConfiguredModel> model =
                chosen.flatMap(found -> setting.flatMap(known -> problems.attempt(() -> PluginFaults.guard(
                        found.installed(),
                        rest.position(),
                        () -> configured(found, known, training.orElse(Training.ALL), whatIfs, entry)))));
        if (model.isEmpty()) {
            entry.read(methods.fitters());
            entry.read(methods.losses());
            entry.read(methods.uncertainties());
        }
        problems.warnings().forEach(warning -> warnings.warning(warning.position(), warning.message()));
        problems.throwIfAny();
        return model.orElseThrow();
    }

    private ConfiguredModel configured(
            Chosen<Model> chosen, ModelSetting setting, Training training, List<WhatIf> whatIfs, MethodChoices entry) {
        Model declared = chosen.instance();
        declared.check(setting, entry.problems);
        ModelForm.Prepared prepared = forms.stream()
                .filter(form -> form.takes(declared))
                .findFirst()
                .orElseThrow()
                .prepare(chosen, setting, entry);
        Optional<Chosen<Fitter>> fitter = methods.fitter(declared, prepared, setting, entry);
        boolean filtered =
                fitter.filter(found -> found.instance() instanceof Filter).isPresent();
        Optional<Uncertainty> uncertainty = methods.uncertainty(declared, filtered, setting, entry)
                .map(found -> entry.use(Kind.UNCERTAINTY, found));
        boolean needsDensities = filtered
                || uncertainty
                        .filter(method -> MethodSelection.need(method) == Sampler.Need.RANDOM_RUNS)
                        .isPresent();
        Optional<Chosen<Loss>> loss = methods.loss(needsDensities, entry);
        if (!setting.regions().isEmpty() || !setting.question().isSimulation()) {
            new Suitability(setting, entry)
                    .check(declared, prepared.needs(), prepared.emits(), loss.map(Chosen::instance));
        }
        if (fitter.isEmpty() || loss.isEmpty()) {
            entry.problems.throwIfAny();
        }

        Fitter search = fitter.orElseThrow().instance();
        ObservationPlan plan = new ObservationPlan(
                prepared.reports(), prepared.parameters(), loss.orElseThrow().instance(), setting, needsDensities);
        Model model = prepared.finish().apply(plan);
        FitSpecification specification = new FitSpecification(
                model,
                setting,
                plan.parameters(),
                prepared.local(),
                prepared.initial(),
                prepared.needs(),
                prepared.emits(),
                plan,
                setting.question().start().filter(date -> model instanceof CurveModel),
                estimators.stream()
                        .filter(estimator -> estimator.suits(model, search))
                        .findFirst()
                        .orElseThrow(),
                search,
                loss.orElseThrow().instance(),
                touching(prepared.changeable(), whatIfs),
                setting.question().draws().orElse(PRIOR_DRAWS));
        MethodSelection.check(specification, uncertainty, entry);
        IdleKeys idle = new IdleKeys(specification, uncertainty, entry);
        idle.warn(prepared.reports().values(), training);
        if (idle.usesFitter()) {
            entry.use(Kind.FITTER, fitter.orElseThrow());
        }
        if (idle.usesLoss()) {
            entry.use(Kind.LOSS, loss.orElseThrow());
        }
        entry.settings = entry.settings.with("name", setting.name());
        List.of("parameters", "initial")
                .forEach(key -> entry.own(key).ifPresent(node -> entry.settings = entry.settings.with(key, node)));
        entry.setting("train").ifPresent(node -> entry.settings = entry.settings.with("train", node));
        return new ConfiguredModel(
                specification,
                training,
                uncertainty,
                fanOuts.stream()
                        .flatMap(finder -> finder.of(search, uncertainty).stream())
                        .toList(),
                List.of(),
                prepared.equations(),
                prepared.changeable(),
                prepared.startOnly(),
                entry.settings,
                List.copyOf(entry.plugins));
    }

    private static List<WhatIf> touching(List<String> parameters, List<WhatIf> whatIfs) {
        return whatIfs.stream()
                .map(whatIf -> new WhatIf(
                        whatIf.name(),
                        whatIf.changes().stream()
                                .filter(change -> parameters.contains(change.parameter()))
                                .toList()))
                .filter(whatIf -> !whatIf.changes().isEmpty())
                .toList();
    }
}
