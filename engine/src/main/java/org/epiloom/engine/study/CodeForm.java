package org.epiloom.engine.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.epiloom.api.Description;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.model.CurveModel;
import org.epiloom.api.model.FlowModel;
import org.epiloom.api.model.Model;
import org.epiloom.api.observation.ObservationModel;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.solve.Integrator;
import org.epiloom.engine.fit.ReportedCurveModel;
import org.epiloom.engine.parameter.ParameterReader;
import org.epiloom.engine.plugin.Chosen;
import org.epiloom.engine.plugin.PluginFactory;

/** A model that is Java code takes only numbers for its parameters and starting values. */
record CodeForm(PluginFactory<Integrator> integrators) implements ModelForm {
    @Override
    public boolean takes(Model model) {
        return !(model instanceof FlowModel);
    }

    @Override
    public Prepared prepare(Chosen<Model> chosen, ModelSetting setting, MethodChoices entry) {
        Model model = chosen.instance();
        Description description = chosen.installed().description();
        entry.ignored(integrators, "it has no equations to integrate");
        Node.Mapping given = entry.mapping("parameters");
        List<Parameter> parameters = ParameterReader.override(description.parameters(), given, entry.problems);
        if (model instanceof CurveModel curves) {
            parameters.forEach(parameter -> curves.objectionTo(parameter)
                    .ifPresent(objection -> entry.problems.error(
                            given.find(parameter.name()).map(Node::position).orElse(setting.position()), objection)));
        }
        boolean changeable = model instanceof CurveModel curves && curves.followsWhatIfs();
        List<String> emits = description.emits().isEmpty() && !setting.target().isEmpty()
                ? List.of(setting.target())
                : description.emits();
        Map<String, ObservationModel> reports = new LinkedHashMap<>();
        if (model instanceof CurveModel curves && !curves.hasOwnObjective()) {
            emits.forEach(signal -> reports.put(signal, ObservationModel.NONE));
        }
        return new Prepared(
                parameters,
                Map.of(),
                changeable ? parameters.stream().map(Parameter::name).toList() : List.of(),
                Set.of(),
                initial(model, setting, entry),
                description.needs(),
                emits,
                reports,
                Optional.empty(),
                plan -> plan.parameters().size() == parameters.size()
                                && plan.all().stream().allMatch(signal -> signal.lossDelay().length == 1)
                        ? model
                        : new ReportedCurveModel(
                                (CurveModel) model,
                                parameters.size(),
                                emits,
                                plan,
                                setting.question().start()));
    }

    private static Map<String, Double> initial(Model model, ModelSetting setting, MethodChoices entry) {
        Map<String, Double> initial = new TreeMap<>();
        for (Node.Entry start : entry.mapping("initial").entries()) {
            new Node.Text(start.key(), start.position()).asChoice("compartment under initial", model.compartments());
            entry.problems
                    .attempt(() -> startingValue(start.value()))
                    .ifPresent(value -> initial.put(start.key(), value));
        }
        if (initial.values().stream().mapToDouble(Double::doubleValue).sum()
                > setting.question().largestPopulation().orElse(Double.POSITIVE_INFINITY)) {
            entry.problems.error(entry.position("initial"), "the initial values add up to more than the population");
        }
        return initial;
    }

    private static double startingValue(Node given) {
        double value = ParameterReader.constant(given);
        if (value < 0) {
            throw new InvalidInputException(given.position(), "a compartment cannot start below zero");
        }
        return value;
    }
}
