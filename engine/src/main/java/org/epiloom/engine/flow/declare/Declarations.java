package org.epiloom.engine.flow.declare;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;
import org.epiloom.api.data.Series;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.flow.Expression;
import org.epiloom.api.flow.Flow;
import org.epiloom.api.flow.Formula;
import org.epiloom.api.flow.Operation;
import org.epiloom.api.model.FlowModel;
import org.epiloom.api.model.Setting;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.epiloom.engine.flow.declare.Declaration.Observation;
import org.epiloom.engine.flow.declare.Namespace.Meaning;
import org.epiloom.engine.flow.declare.References.Place;

/** Lays a scenario's changes over a flow model, and finds all its mistakes at once. */
public final class Declarations {
    private static final int MOST_COMPARTMENTS = 20_000;

    private final FlowModel model;
    private final Setting setting;
    private final Problems problems;
    private final ParameterOverrides draft;

    private Declarations(FlowModel model, Setting setting, Problems problems) {
        this.model = model;
        this.setting = setting;
        this.problems = problems;
        this.draft = new ParameterOverrides(model, problems);
    }

    /** Returns the declaration and records its warnings, or throws {@link InvalidInputException} with all errors. */
    public static Declaration read(
            FlowModel model,
            Node.Mapping parameters,
            Node.Mapping initial,
            Setting setting,
            OptionalDouble largestPopulation,
            Problems problems) {
        long size = (long) model.compartments().size() * model.groups().size();
        if (size > MOST_COMPARTMENTS) {
            throw new InvalidInputException(
                    setting.position(),
                    String.format(
                            Locale.ROOT,
                            "the model has %,d compartments after grouping, and the limit is %,d",
                            size,
                            MOST_COMPARTMENTS));
        }
        return new Declarations(model, setting, problems).read(parameters, initial, largestPopulation.orElse(0));
    }

    private Declaration read(Node.Mapping parameters, Node.Mapping initial, double population) {
        draft.setParameters(parameters);
        draft.setStarts(initial);
        checkEnds();
        if (initial.entries().isEmpty()
                && draft.starts.isEmpty()
                && draft.rest.isEmpty()
                && model.flows().stream().noneMatch(flow -> flow.from().isEmpty())) {
            problems.error(
                    setting.position(),
                    "nobody is in this model. Say who is there at the start, as in initial: {I: 1, S: rest}");
        }
        References references = new References(model.compartments(), draft, names(parameters), setting, problems);
        model.flows().forEach(flow -> references.follow(flow.rate(), Place.RATE));
        model.observations().forEach(observed -> references.follow(observed.expression(), Place.OBSERVATION));
        model.compartments().forEach(compartment -> references.followStart(compartment, initial.position()));
        draft.parameters.keySet().removeIf(name -> !references.isUsed(name));
        draft.definitions.keySet().removeIf(name -> !references.isUsed(name));
        parameters.entries().stream()
                .filter(entry -> !references.isUsed(entry.key()))
                .forEach(this::unused);

        Dependence dependence = new Dependence(draft.definitions);
        new Pitfalls(model, draft, dependence, setting, population, problems).warn();
        List<Observation> observations = model.observations().stream()
                .map(observed -> observation(observed, dependence))
                .toList();
        problems.throwIfAny();
        return new Declaration(
                model.compartments(),
                model.flows(),
                model.groups(),
                List.copyOf(draft.parameters.values()),
                draft.definitions,
                draft.starts,
                draft.rest,
                observations,
                model.pasts(),
                Transmission.of(model, dependence),
                references.needs());
    }

    private Namespace names(Node.Mapping given) {
        Namespace names = new Namespace(problems);
        model.compartments().forEach(name -> names.declare(name, Meaning.COMPARTMENT, setting.position()));
        model.flows().forEach(flow -> names.claim(flow.name(), Meaning.FLOW, at(flow.position())));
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
            if (!modelled) {
                names.claim(
                        signal,
                        Meaning.SIGNAL,
                        given.find(signal).map(Node::position).orElse(setting.position()));
            }
        }
        return names;
    }

    private void checkEnds() {
        Set<String> compartments = new LinkedHashSet<>(model.compartments());
        for (Flow flow : model.flows()) {
            String subject = "the flow '" + flow.name() + "'";
            Stream.of(flow.from(), flow.to())
                    .filter(end -> !end.isEmpty() && !compartments.contains(end))
                    .forEach(end -> problems.error(
                            at(flow.position()),
                            "in " + subject + ": " + Problems.unknown("compartment", end, compartments)));
            if (flow.from().equals(flow.to())) {
                problems.error(
                        at(flow.position()),
                        subject
                                + (flow.from().isEmpty()
                                        ? " needs 'from', 'to' or both"
                                        : " leads back to where it starts"));
            } else if (flow.from().isEmpty() && flow.perPerson()) {
                problems.error(
                        at(flow.position()),
                        subject
                                + " has no 'from' for its rate to apply to. Give births as a total, such as total: mu * N");
            }
        }
        Stream.of(draft.starts.keySet(), model.pasts().keySet(), Set.of(draft.rest))
                .flatMap(Set::stream)
                .filter(name -> !name.isEmpty() && !compartments.contains(name))
                .forEach(name ->
                        problems.error(setting.position(), Problems.unknown("compartment", name, compartments)));
        List<String> flows = model.flows().stream().map(Flow::name).toList();
        model.infections().stream()
                .filter(name -> !flows.contains(name))
                .forEach(name -> problems.error(
                        setting.position(), "under infections: " + Problems.unknown("flow", name, flows)));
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

    private Observation observation(Formula observed, Dependence dependence) {
        String signal = observed.name();
        Expression formula = observed.expression();
        String bare = formula instanceof Expression.Name name ? name.name() : "";
        if (model.compartments().contains(signal) && !bare.equals(signal)) {
            problems.error(
                    at(observed.position()),
                    "'" + signal + "' names both a compartment and an observed signal. Rename one of them");
        }
        boolean counted = setting.signals().getOrDefault(signal, Series.Kind.CURRENT) != Series.Kind.CURRENT;
        if (model.flows().stream().anyMatch(flow -> dependence.names(formula, flow.name()))) {
            return new Observation(signal, formula, true);
        }
        Optional<Expression> arrivals = counted ? arrivals(bare) : Optional.empty();
        if (arrivals.isEmpty() && counted && model.compartments().contains(bare)) {
            problems.warning(
                    at(observed.position()),
                    "'" + signal + "' counts new events, but " + bare
                            + " is how many people are there now. Did you mean the flow into " + bare + "?");
        }
        return new Observation(signal, arrivals.orElse(formula), counted);
    }

    /** A compartment that nobody leaves is a running total, so its count is the flow into it. */
    private Optional<Expression> arrivals(String compartment) {
        if (compartment.isEmpty()
                || model.flows().stream().anyMatch(flow -> flow.from().equals(compartment))) {
            return Optional.empty();
        }
        return model.flows().stream()
                .filter(flow -> flow.to().equals(compartment))
                .<Expression>map(flow -> new Expression.Name(flow.name(), flow.position()))
                .reduce((sum, next) -> new Expression.Call(Operation.ADD, sum, next));
    }

    /** A declaration in Java has no positions of its own. */
    private Position at(Position position) {
        return position.file().isEmpty() ? setting.position() : position;
    }
}
