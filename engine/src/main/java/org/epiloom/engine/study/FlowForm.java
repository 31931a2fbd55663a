package org.epiloom.engine.study;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.epiloom.api.model.FlowModel;
import org.epiloom.api.model.Model;
import org.epiloom.api.model.Setting;
import org.epiloom.api.observation.ObservationModel;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Problems;
import org.epiloom.api.solve.Integrator;
import org.epiloom.engine.flow.CompiledFlowModel;
import org.epiloom.engine.flow.compile.Program;
import org.epiloom.engine.flow.declare.Declaration;
import org.epiloom.engine.flow.declare.Declarations;
import org.epiloom.engine.flow.print.Equations;
import org.epiloom.engine.plugin.Chosen;
import org.epiloom.engine.plugin.Defaults;
import org.epiloom.engine.plugin.Kind;
import org.epiloom.engine.plugin.PluginFactory;

/** A flow model is checked, compiled and joined to its integrator. */
record FlowForm(PluginFactory<Integrator> integrators) implements ModelForm {
    @Override
    public boolean takes(Model model) {
        return model instanceof FlowModel;
    }

    @Override
    public Prepared prepare(Chosen<Model> chosen, ModelSetting given, MethodChoices entry) {
        FlowModel model = (FlowModel) chosen.instance();
        ModelSetting setting =
                given.question().regions().isEmpty() && given.question().isSimulation()
                        ? ImaginedData.of(model, entry.mapping("parameters"), entry.mapping("initial"), given)
                        : given;
        ForecastSpecification question = setting.question();
        Optional<Chosen<Integrator>> choice = entry.read(integrators);
        Optional<Integrator> integrator = choice.map(found -> entry.use(Kind.INTEGRATOR, found));
        Declaration declaration = Declarations.read(
                model,
                entry.mapping("parameters"),
                entry.mapping("initial"),
                setting,
                question.largestPopulation(),
                entry.problems);
        RegionOrder.check(model, declaration, setting, entry.problems);
        entry.problems.throwIfAny();
        if (declaration.needs().delays() && !integrator.orElseThrow().handlesDelays()) {
            throw new InvalidInputException(
                    entry.position(Kind.INTEGRATOR.key()),
                    "this integrator cannot solve the delays in '" + setting.name() + "'. Use another, such as "
                            + Defaults.of(Kind.INTEGRATOR));
        }
        Optional<Integrator> stochastic = integrator.filter(found -> found.replicates() > 0);
        Integrator deterministic = stochastic.isEmpty() ? integrator.orElseThrow() : entry.standIn(integrators);
        Optional<Integrator> reference = choice.filter(found -> stochastic.isEmpty() && !controlsItsError(found))
                .flatMap(found -> new Problems().attempt(() -> integrators
                        .choose(Defaults.choice(Kind.INTEGRATOR, setting.position()))
                        .instance()));
        declaration.flows().stream()
                .filter(flow -> flow.noise().isPresent() && stochastic.isEmpty())
                .forEach(flow -> entry.problems.warning(
                        flow.position().file().isEmpty() ? setting.position() : flow.position(),
                        "the noise of '" + flow.name()
                                + "' has no effect: it acts only in random runs. Add integrator: chain-binomial"));
        Map<String, ObservationModel> reports = new LinkedHashMap<>();
        declaration.observations().forEach(observation -> reports.put(observation.signal(), observation.model()));
        return new Prepared(
                declaration.parameters(),
                declaration.local(),
                declaration.changeable(),
                declaration.startOnly(),
                Map.of(),
                Stream.concat(chosen.installed().description().needs().stream(), declaration.needs().signals().stream())
                        .distinct()
                        .toList(),
                declaration.emits(),
                reports,
                Optional.of(Equations.of(declaration)),
                plan -> {
                    CompiledFlowModel compiled = new CompiledFlowModel(
                            declaration, plan, deterministic, reference, stochastic, question.start());
                    compiled.checkStart(question.largestPopulation(), entry.position("initial"), entry.problems);
                    warnOfOwnSeries(declaration, setting, entry.problems);
                    return compiled;
                });
    }

    private static boolean controlsItsError(Chosen<Integrator> integrator) {
        return integrator.installed().description().options().stream()
                .anyMatch(option -> option.name().equals("tolerance"));
    }

    private static void warnOfOwnSeries(Declaration declaration, Setting setting, Problems problems) {
        Program.OWN_SERIES.stream()
                .filter(name -> !declaration.transmission().infections().isEmpty())
                .filter(name -> declaration.scope().definitions().containsKey(name)
                        || declaration.scope().isCompartment(name)
                        || (name.equals(Program.EFFECTIVE)
                                && declaration.emits().contains(name))
                        || declaration.parameters().stream()
                                .anyMatch(parameter -> parameter.name().equals(name)
                                        && parameter.drift().isPresent()))
                .forEach(name -> problems.warning(
                        setting.position(),
                        "the series '" + name + "' is your own, so Epiloom's of that name is left out"));
    }
}
