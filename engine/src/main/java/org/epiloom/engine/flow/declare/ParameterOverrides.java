package org.epiloom.engine.flow.declare;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.flow.Expression;
import org.epiloom.api.model.FlowModel;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.epiloom.engine.parameter.ParameterReader;

/** A model's parameters and starting values while a scenario's changes are laid over them. */
final class ParameterOverrides {
    final Map<String, Parameter> parameters = new LinkedHashMap<>();
    final Map<String, Quantity> definitions = new LinkedHashMap<>();
    final Map<String, Quantity> starts = new LinkedHashMap<>();
    String rest;

    private final FlowModel model;
    private final Problems problems;

    ParameterOverrides(FlowModel model, Problems problems) {
        this.model = model;
        this.problems = problems;
        model.parameters().forEach(parameter -> parameters.put(parameter.name(), parameter));
        model.definitions()
                .forEach(formula ->
                        definitions.put(formula.name(), Quantity.of(formula.expression(), formula.position())));
        model.initials()
                .forEach(formula -> starts.put(formula.name(), Quantity.of(formula.expression(), formula.position())));
        rest = model.rest();
    }

    void setParameters(Node.Mapping given) {
        for (Node.Entry entry : given.entries()) {
            String name = entry.key();
            Parameter declared = parameters.getOrDefault(name, Parameter.fixed(name, 0));
            // A parameter that is written wrongly still counts as declared, so that its uses raise no further errors.
            parameters.put(name, declared);
            definitions.remove(name);
            problems.attempt(() -> quantity(declared, entry.value(), this::formula))
                    .filter(quantity -> !quantity.formulas().equals(List.of(new Expression.Name(name, Position.NONE))))
                    .ifPresent(quantity -> {
                        parameters.remove(name);
                        definitions.put(name, quantity);
                    });
        }
    }

    void setStarts(Node.Mapping given) {
        boolean restTaken = false;
        for (Node.Entry entry : given.entries()) {
            String name = entry.key();
            if (!model.compartments().contains(name)) {
                problems.error(
                        entry.position(),
                        "under initial: " + Problems.unknown("compartment", name, model.compartments()));
            } else if (entry.value() instanceof Node.Text word && word.text().equals("rest")) {
                if (restTaken) {
                    problems.error(entry.position(), "only one compartment can take the rest, and " + rest + " has it");
                }
                restTaken = true;
                rest = name;
                starts.remove(name);
            } else {
                rest = rest.equals(name) ? "" : rest;
                problems.attempt(() -> quantity(Parameter.fixed(name + "(0)", 0), entry.value(), this::start))
                        .ifPresent(quantity -> starts.put(name, quantity));
            }
        }
    }

    private Quantity quantity(Parameter declared, Node given, BiFunction<Parameter, Node, Expression> reader) {
        if (!(given instanceof Node.Sequence list)) {
            return new Quantity(
                    List.of(reader.apply(declared, given)), given.position(), PiecewiseParameter.caption(given));
        }
        List<String> groups = model.groups().names();
        if (list.items().size() != groups.size() || groups.isEmpty()) {
            throw new InvalidInputException(
                    given.position(),
                    "a list gives one value for each group, but this has "
                            + list.items().size() + " and the model has "
                            + (groups.isEmpty()
                                    ? "no groups. To fit a parameter, write {start: 0.5, bounds: [0.01, 5]}"
                                    : groups.size() + " groups"));
        }
        List<Expression> formulas = IntStream.range(0, groups.size())
                .mapToObj(i -> reader.apply(
                        declared.named(Symbols.part(declared.name(), groups.get(i))),
                        list.items().get(i)))
                .toList();
        return new Quantity(formulas, given.position(), "one value for each group");
    }

    /** A starting value is a parameter only if it is fitted. */
    private Expression start(Parameter declared, Node given) {
        return given instanceof Node.Mapping
                ? formula(declared, given)
                : Expression.parse(given.asText(), given.position());
    }

    /** Returns the formula that a value stands for. A number, fixed or fitted, becomes a parameter. */
    private Expression formula(Parameter declared, Node given) {
        if (given instanceof Node.Mapping mapping && PiecewiseParameter.isOne(mapping)) {
            return new PiecewiseParameter(declared, mapping, this::formula).formula();
        }
        if (!(given instanceof Node.Mapping)) {
            Expression written = Expression.parse(given.asText(), given.position());
            if (written.constant().isEmpty()) {
                return written;
            }
        }
        parameters.put(declared.name(), ParameterReader.read(declared, given));
        return new Expression.Name(declared.name(), Position.NONE);
    }
}
