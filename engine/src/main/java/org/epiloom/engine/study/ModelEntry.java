package org.epiloom.engine.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.epiloom.api.Description;
import org.epiloom.api.fit.Fitter;
import org.epiloom.api.fit.Loss;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.model.CurveModel;
import org.epiloom.api.model.FlowModel;
import org.epiloom.api.model.Model;
import org.epiloom.api.model.Setting;
import org.epiloom.api.model.WhatIf;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;
import org.epiloom.api.solve.Integrator;
import org.epiloom.api.uncertainty.Uncertainty;
import org.epiloom.engine.fit.FitSpecification;
import org.epiloom.engine.flow.CompiledFlowModel;
import org.epiloom.engine.flow.declare.Declaration;
import org.epiloom.engine.flow.declare.Declarations;
import org.epiloom.engine.flow.print.Equations;
import org.epiloom.engine.parameter.ParameterReader;
import org.epiloom.engine.plugin.Chosen;
import org.epiloom.engine.plugin.Defaults;
import org.epiloom.engine.plugin.Installed;
import org.epiloom.engine.plugin.Kind;
import org.epiloom.engine.plugin.PluginFactory;
import org.epiloom.engine.plugin.PluginFaults;

/** One entry of a scenario's {@code models}, on its way to becoming a {@link ConfiguredModel}. */
final class ModelEntry {
    private final Wiring wiring;
    private Node.Mapping entry;
    private final Node.Mapping scenario;
    private final ForecastSpecification question;
    private final Problems problems = new Problems();
    private final List<Installed<?>> plugins = new ArrayList<>();
    private Node.Mapping settings = Node.Mapping.EMPTY;

    /** What differs between a flow model, which is compiled, and any other. */
    private record Form(
            Model model,
            List<Parameter> parameters,
            List<String> changeable,
            Map<String, Double> initial,
            List<String> needs,
            List<String> emits,
            Optional<Equations> equations) {}

    ModelEntry(Wiring wiring, Node.Mapping entry, Node.Mapping scenario, ForecastSpecification question) {
        this.wiring = wiring;
        this.entry = entry;
        this.scenario = scenario;
        this.question = question;
    }

    /** Returns the wired model and passes its warnings on, or refuses it with all its errors. */
    ConfiguredModel wire(List<WhatIf> whatIfs, Problems warnings) {
        Optional<Chosen<Model>> model = problems.attempt(() -> wiring.models.choose(entry, Wiring.MODEL_KEYS));
        model.ifPresent(chosen -> {
            plugins.add(chosen.installed());
            settings = chosen.settings();
            entry = chosen.rest();
            wiring.models.warnOfHiddenKeys(chosen, Wiring.MODEL_KEYS, problems);
        });
        Optional<Chosen<Fitter>> fitter = read(wiring.fitters);
        Optional<Chosen<Loss>> loss = read(wiring.losses);
        Optional<Training> training =
                problems.attempt(() -> setting("train").map(Training::read).orElse(Training.ALL));
        Optional<String> name = problems.attempt(
                () -> entry.find("name").orElseGet(() -> entry.get("use")).asText());
        if (model.isEmpty() || name.isEmpty()) {
            throw new InvalidInputException(problems.errors());
        }

        Setting setting = new ModelSetting(name.get(), entry.position(), question);
        Optional<Uncertainty> uncertainty = uncertaintyOf(model.get().instance());
        Optional<Form> form = problems.attempt(
                () -> PluginFaults.guard(plugins.get(0), entry.position(), () -> formOf(model.get(), setting)));
        form.ifPresent(found -> new Suitability(setting, entry, problems)
                .check(found.model(), found.needs(), found.emits(), loss.map(Chosen::instance)));
        if (uncertainty.filter(Uncertainty::usesPriors).isEmpty()) {
            warnOfPriors();
        }
        problems.warnings().forEach(warning -> warnings.warning(warning.position(), warning.message()));
        problems.throwIfAny();

        Form made = form.orElseThrow();
        // What is not used stays out of the settings, so that nothing cites it and they can be run again as they are.
        if (!question.isSimulation() && made.parameters().stream().anyMatch(Parameter::isFitted)) {
            use(Kind.FITTER, fitter.orElseThrow());
        }
        if (!question.isSimulation() && made.model() instanceof CurveModel curves && !curves.hasOwnObjective()) {
            use(Kind.LOSS, loss.orElseThrow());
        }
        FitSpecification specification = new FitSpecification(
                made.model(),
                setting,
                made.parameters(),
                made.initial(),
                made.needs(),
                made.emits(),
                fitter.orElseThrow().instance(),
                loss.orElseThrow().instance(),
                touching(made.changeable(), whatIfs));
        settings = settings.with("name", name.get());
        List.of("parameters", "initial")
                .forEach(key -> entry.find(key).ifPresent(node -> settings = settings.with(key, node)));
        setting("train").ifPresent(node -> settings = settings.with("train", node));
        return new ConfiguredModel(
                specification,
                training.orElseThrow(),
                uncertainty,
                List.of(),
                made.equations(),
                made.changeable(),
                settings,
                List.copyOf(plugins));
    }

    private Form formOf(Chosen<Model> chosen, Setting setting) {
        Model model = chosen.instance();
        model.check(setting, problems);
        Description description = chosen.installed().description();
        if (model instanceof FlowModel declared) {
            return compiled(declared, description.needs(), setting);
        }
        ignored(wiring.integrators, "it has no equations to integrate");
        List<Parameter> parameters =
                ParameterReader.override(description.parameters(), mapping("parameters"), problems);
        if (model instanceof CurveModel curves) {
            parameters.forEach(parameter -> curves.objectionTo(parameter)
                    .ifPresent(objection -> problems.error(
                            mapping("parameters")
                                    .find(parameter.name())
                                    .orElse(entry)
                                    .position(),
                            objection)));
        }
        Map<String, Double> initial = new TreeMap<>();
        for (Node.Entry start : mapping("initial").entries()) {
            new Node.Text(start.key(), start.position()).asChoice("compartment under initial", model.compartments());
            problems.attempt(() -> startingValue(start.value())).ifPresent(value -> initial.put(start.key(), value));
        }
        if (initial.values().stream().mapToDouble(Double::doubleValue).sum()
                > question.largestPopulation().orElse(Double.POSITIVE_INFINITY)) {
            problems.error(mapping("initial").position(), "the initial values add up to more than the population");
        }
        boolean changeable = model instanceof CurveModel curves && curves.followsWhatIfs();
        List<String> emits = description.emits().isEmpty() && !question.target().isEmpty()
                ? List.of(question.target())
                : description.emits();
        return new Form(
                model,
                parameters,
                changeable ? parameters.stream().map(Parameter::name).toList() : List.of(),
                initial,
                description.needs(),
                emits,
                Optional.empty());
    }

    private static double startingValue(Node given) {
        double value = ParameterReader.constant(given);
        if (value < 0) {
            throw new InvalidInputException(given.position(), "a compartment cannot start below zero");
        }
        return value;
    }

    private Form compiled(FlowModel declared, List<String> needs, Setting setting) {
        Optional<Integrator> integrator = choose(wiring.integrators);
        Declaration declaration = Declarations.read(
                declared, mapping("parameters"), mapping("initial"), setting, question.largestPopulation(), problems);
        if (declaration.needs().delays() && !integrator.orElseThrow().handlesDelays()) {
            throw new InvalidInputException(
                    setting(Kind.INTEGRATOR.key()).orElse(entry).position(),
                    "this integrator cannot solve the delays in '" + setting.name() + "'. Use another, such as "
                            + Defaults.of(Kind.INTEGRATOR));
        }
        Integrator deterministic = integrator
                .filter(chosen -> chosen.replicates() == 0)
                .orElseGet(() -> {
                    Chosen<Integrator> standIn =
                            wiring.integrators.choose(Defaults.choice(Kind.INTEGRATOR, entry.position()));
                    plugins.add(standIn.installed());
                    return standIn.instance();
                });
        CompiledFlowModel model =
                new CompiledFlowModel(declaration, deterministic, integrator.filter(chosen -> chosen.replicates() > 0));
        model.checkStart(
                question.largestPopulation(),
                entry.find("initial").orElse(entry).position(),
                problems);
        return new Form(
                model,
                declaration.parameters(),
                declaration.changeable(),
                Map.of(),
                Stream.concat(needs.stream(), declaration.needs().signals().stream())
                        .distinct()
                        .toList(),
                declaration.emits(),
                Optional.of(Equations.of(declaration)));
    }

    private void warnOfPriors() {
        for (Node.Entry parameter : mapping("parameters").entries()) {
            if (parameter.value() instanceof Node.Mapping fitted) {
                fitted.find("prior")
                        .ifPresent(
                                prior -> problems.warning(
                                        prior.position(),
                                        "the prior of " + parameter.key()
                                                + " has no effect: only a Bayesian uncertainty method reads it. Add uncertainty: mcmc"));
            }
        }
    }

    private Optional<Uncertainty> uncertaintyOf(Model model) {
        if (model.givesQuantiles() || question.isSimulation()) {
            ignored(
                    wiring.uncertainties,
                    question.isSimulation()
                            ? "a simulation has no data to be uncertain about"
                            : "it gives its own quantiles");
            return Optional.empty();
        }
        return choose(wiring.uncertainties);
    }

    private <T> Optional<T> choose(PluginFactory<T> chooser) {
        return read(chooser).map(chosen -> use(chooser.kind(), chosen));
    }

    private <T> Optional<Chosen<T>> read(PluginFactory<T> chooser) {
        Node choice = setting(chooser.kind().key()).orElseGet(() -> Defaults.choice(chooser.kind(), entry.position()));
        return problems.attempt(() -> chooser.choose(choice));
    }

    private <T> T use(Kind<T> kind, Chosen<T> chosen) {
        plugins.add(chosen.installed());
        settings = settings.with(kind.key(), chosen.settings());
        return chosen.instance();
    }

    private void ignored(PluginFactory<?> chooser, String reason) {
        entry.find(chooser.kind().key()).ifPresent(choice -> {
            problems.check(() -> chooser.choose(choice));
            problems.warning(
                    choice.position(), "'" + chooser.kind().key() + "' has no effect on this model: " + reason);
        });
    }

    private Optional<Node> setting(String key) {
        return entry.find(key).or(() -> scenario.find(key));
    }

    private Node.Mapping mapping(String key) {
        return entry.find(key)
                .flatMap(node -> problems.attempt(node::asMapping))
                .orElse(Node.Mapping.EMPTY);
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
