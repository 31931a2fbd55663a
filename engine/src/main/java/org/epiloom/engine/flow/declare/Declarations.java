package org.epiloom.engine.flow.declare;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.flow.Flow;
import org.epiloom.api.flow.Formula;
import org.epiloom.api.model.FlowModel;
import org.epiloom.api.model.Setting;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problem;
import org.epiloom.api.option.Problems;
import org.epiloom.engine.flow.declare.Namespace.Meaning;
import org.epiloom.engine.flow.declare.References.Place;
import org.epiloom.engine.flow.strata.Strata;
import org.epiloom.engine.flow.strata.StrataReader;

/** Lays a scenario's changes over a flow model, and finds all its mistakes at once. */
public final class Declarations {
    private final FlowModel model;
    private final Setting setting;
    private final Problems problems;
    private final ParameterOverrides draft;
    private final Scope scope;

    private Declarations(FlowModel model, Setting setting, Problems problems) {
        this.model = model;
        this.setting = setting;
        this.problems = problems;
        Strata strata = StrataReader.read(model, setting, problems);
        draft = new ParameterOverrides(model, strata, problems);
        scope = new Scope(model, strata, draft.definitions, draft.parameters.keySet(), setting.signals());
        StrataReader.checkSize(
                model.compartments().stream()
                        .mapToDouble(name -> (double) strata.size(scope.shape(name)) * scope.stages(name))
                        .sum(),
                setting.position());
    }

    /** Returns the declaration and records its warnings, or throws {@link InvalidInputException} with all errors. */
    public static Declaration read(
            FlowModel model,
            Node.Mapping parameters,
            Node.Mapping initial,
            Setting setting,
            OptionalDouble largestPopulation,
            Problems warnings) {
        Problems problems = new Problems();
        try {
            return new Declarations(model, setting, problems).read(parameters, initial, largestPopulation.orElse(0));
        } catch (InvalidInputException refusal) {
            // A declaration in Java has no positions of its own.
            throw new InvalidInputException(Stream.concat(problems.errors().stream(), refusal.problems().stream())
                    .map(error -> located(error, setting))
                    .distinct()
                    .toList());
        } finally {
            problems.warnings().stream()
                    .map(warning -> located(warning, setting))
                    .forEach(warning -> warnings.warning(warning.position(), warning.message()));
        }
    }

    private static Problem located(Problem problem, Setting setting) {
        return problem.position().file().isEmpty() ? new Problem(setting.position(), problem.message()) : problem;
    }

    private Declaration read(Node.Mapping parameters, Node.Mapping initial, double population) {
        draft.setParameters(parameters);
        draft.setStarts(initial);
        FlowRules rules = new FlowRules(model, scope, draft, problems);
        rules.checkNames();
        if (initial.entries().isEmpty()
                && draft.starts.isEmpty()
                && draft.rest.isEmpty()
                && model.flows().stream().noneMatch(flow -> flow.sources().isEmpty())) {
            problems.error(
                    setting.position(),
                    "nobody is in this model. Say who is there at the start, as in initial: {I: 1, S: rest}");
        }
        ObservationReader observations = new ObservationReader(model, scope, setting, problems);
        References references = new References(scope, draft, names(parameters), setting, problems);
        for (Flow flow : model.flows()) {
            references.follow(flow.rate(), Place.RATE);
            flow.noise().ifPresent(sd -> references.follow(sd, Place.LAG));
        }
        observations.follow(references);
        model.compartments().forEach(compartment -> references.followStart(compartment, initial.position()));
        draft.parameters.keySet().removeIf(name -> !references.isUsed(name));
        draft.definitions.keySet().removeIf(name -> !references.isUsed(name));
        // A formula with a mistake in it may be the very one that uses a parameter.
        if (problems.errors().isEmpty()) {
            parameters.entries().stream()
                    .filter(entry -> !references.isUsed(entry.key()))
                    .forEach(this::unused);
        }
        if (references.foundCircle()) {
            problems.throwIfAny();
        }

        Dependence dependence = new Dependence(draft.definitions);
        rules.checkShapes();
        new Pitfalls(model, scope, draft, dependence, setting, population, problems).warn();
        new StrataPitfalls(scope, draft, dependence, problems).warn();
        List<Observation> observed = observations.read(dependence);
        problems.throwIfAny();
        return new Declaration(
                scope,
                List.copyOf(draft.parameters.values()),
                draft.local,
                draft.starts,
                draft.rest,
                references.startOnly(),
                observed,
                model.pasts(),
                Transmission.of(model, draft.rest, dependence),
                references.needs(),
                draft.unnamed);
    }

    private Namespace names(Node.Mapping given) {
        Namespace names = new Namespace(problems);
        model.compartments().forEach(name -> names.declare(name, Meaning.COMPARTMENT, setting.position()));
        model.flows().forEach(flow -> names.claim(flow.name(), Meaning.FLOW, flow.position()));
        given.entries().forEach(entry -> names.declare(entry.key(), Meaning.PARAMETER, entry.position()));
        Stream.concat(draft.parameters.keySet().stream(), draft.definitions.keySet().stream())
                .filter(name -> given.find(name).isEmpty())
                .forEach(name -> names.claim(name, Meaning.PARAMETER, setting.position()));
        for (String signal : setting.signals().keySet()) {
            // A flow or compartment may be named for the signal that it models, as in observe: {deaths: deaths}.
            Optional<Meaning> taken = names.find(signal);
            boolean modelled = taken.equals(Optional.of(Meaning.FLOW))
                    || (taken.isPresent()
                            && model.observations().stream()
                                    .anyMatch(observed -> observed.name().equals(signal)));
            if (!modelled && taken.equals(Optional.of(Meaning.COMPARTMENT))) {
                problems.warning(
                        setting.position(),
                        "'" + signal
                                + "' means your compartment in this model, and not the data's signal. To fit the one to the other, add observe: {"
                                + signal + ": " + signal + "}");
            } else if (!modelled) {
                names.claim(
                        signal,
                        Meaning.SIGNAL,
                        given.find(signal).map(Node::position).orElse(setting.position()));
            }
        }
        setting.signals().keySet().stream()
                .map(signal -> signal.replaceFirst("\\[.*", ""))
                .filter(whole -> scope.strata().partsOf(whole, setting.signals().keySet()) != Strata.SCALAR)
                .forEach(whole -> names.offer(whole, Meaning.SIGNAL));
        names.offer(Symbols.WEEKDAY, Meaning.SYMBOL);
        return names;
    }

    private void unused(Node.Entry entry) {
        List<String> own = Stream.concat(
                        model.parameters().stream().map(Parameter::name),
                        model.definitions().stream().map(Formula::name))
                .toList();
        problems.error(
                entry.position(),
                own.isEmpty() || own.contains(entry.key())
                        ? "the parameter '" + entry.key()
                                + "' is unused: no flow, observation or starting value names it"
                        : "no formula uses this " + Problems.unknown("parameter", entry.key(), own));
    }
}
