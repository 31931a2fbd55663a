package org.epiloom.engine.flow.declare;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.flow.Expression;
import org.epiloom.api.model.FlowModel;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.epiloom.engine.flow.strata.Strata;
import org.epiloom.engine.parameter.LocalName;
import org.epiloom.engine.parameter.ParameterReader;

/** A model's parameters and starting values while a scenario's changes are laid over them. */
final class ParameterOverrides {
    private static final String BY = "by";
    private static final String VALUES = "values";

    final Map<String, Parameter> parameters = new LinkedHashMap<>();
    final Map<String, Quantity> definitions = new LinkedHashMap<>();
    final Map<String, Quantity> starts = new LinkedHashMap<>();
    final Map<String, LocalName> local = new HashMap<>();

    /** Where values are listed by region without the regions' names. */
    final Set<Position> unnamed = new LinkedHashSet<>();

    String rest;

    private final FlowModel model;
    private final Strata strata;
    private final Problems problems;

    /**
     * A parameter in one level of each of some axes.
     *
     * @param cell a cell of all axes that lies in those levels
     */
    private record Part(Parameter whole, int shape, int cell) {
        Part(Parameter whole) {
            this(whole, Strata.SCALAR, 0);
        }
    }

    ParameterOverrides(FlowModel model, Strata strata, Problems problems) {
        this.model = model;
        this.strata = strata;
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
        for (Node.Entry entry : over(model.varyingParameters(), given)) {
            String name = entry.key();
            Node value = Optional.ofNullable(parameters.get(name))
                    .map(own -> inheriting(own, entry.value()))
                    .orElse(entry.value());
            Parameter declared = parameters.getOrDefault(name, Parameter.fixed(name, 0));
            // A parameter that is written wrongly still counts as declared, so that its uses raise no further errors.
            parameters.put(name, declared);
            definitions.remove(name);
            problems.attempt(() -> quantity(new Part(declared), value, this::formula))
                    .filter(quantity -> !quantity.formulas().equals(List.of(new Expression.Name(name, Position.NONE))))
                    .ifPresent(quantity -> {
                        parameters.remove(name);
                        definitions.put(name, quantity);
                    });
        }
    }

    void setStarts(Node.Mapping given) {
        boolean restTaken = false;
        for (Node.Entry entry : over(model.varyingInitials(), given)) {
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
                problems.attempt(() -> quantity(new Part(Parameter.fixed(name + "(0)", 0)), entry.value(), this::start))
                        .ifPresent(quantity -> starts.put(name, quantity));
            }
        }
    }

    private static List<Node.Entry> over(Node.Mapping own, Node.Mapping given) {
        return Stream.concat(
                        own.entries().stream()
                                .filter(entry -> given.find(entry.key()).isEmpty()),
                        given.entries().stream())
                .toList();
    }

    /** A parameter that is only told to vary stays fixed or fitted as its model declared it. */
    private static Node inheriting(Parameter own, Node given) {
        if (given instanceof Node.Mapping mapping
                && !mapping.entries().isEmpty()
                && mapping.without(List.of(BY, "changes")).entries().isEmpty()) {
            return mapping.with(own.isFitted() ? "start" : "value", String.valueOf(own.value()));
        }
        return given;
    }

    private Quantity quantity(Part part, Node given, BiFunction<Parameter, Node, Expression> reader) {
        if (given instanceof Node.Sequence list) {
            if (strata.axes().size() != 1) {
                throw new InvalidInputException(
                        given.position(),
                        strata.axes().isEmpty()
                                ? "a list gives one value for each group, but this has "
                                        + list.items().size()
                                        + " and the model has no groups. To fit a parameter, write {start: 0.5, bounds: [0.01, 5]}"
                                : "say which axis this list runs along, as in {by: "
                                        + strata.names().get(0) + ", values: [...]}");
            }
            return byLevel(part, strata.all(), values(list, strata.axes().get(0)), given.position(), reader);
        }
        if (given instanceof Node.Mapping mapping && mapping.find(BY).isPresent()) {
            List<Node> axes = mapping.get(BY).asList();
            int axis =
                    strata.shapeOf((axes.isEmpty() ? mapping.get(BY) : axes.get(0)).asChoice("axis", strata.names()));
            return byLevel(
                    part,
                    axis,
                    settings(mapping, axes.subList(1, axes.size()), strata.axis(axis)),
                    given.position(),
                    reader);
        }
        return new Quantity(
                List.of(reader.apply(part.whole().named(label(part, part.shape())), given)),
                Strata.SCALAR,
                given.position(),
                PiecewiseParameter.caption(given));
    }

    /** Returns what is said of each level of the first axis, which may still vary along further ones. */
    private List<Node> settings(Node.Mapping given, List<Node> further, Strata.Dimension axis) {
        Node.Mapping shared = given.without(List.of(BY, VALUES));
        Node.Mapping inner = further.isEmpty() ? shared : shared.with(BY, new Node.Sequence(further, given.position()));
        if (given.find(VALUES).isPresent() != shared.entries().isEmpty()) {
            throw new InvalidInputException(
                    given.position(),
                    "with 'by', give either 'values', one for each level, or 'start' and 'bounds' to fit each level");
        }
        if (shared.entries().isEmpty()) {
            return values(given.get(VALUES), axis).stream()
                    .map(value -> further.isEmpty() ? value : inner.with(VALUES, value))
                    .toList();
        }
        return Collections.nCopies(
                axis.levels().size(),
                inner.entries().size() == 1 ? inner.find("value").orElse(inner) : inner);
    }

    private List<Node> values(Node given, Strata.Dimension axis) {
        if (given instanceof Node.Mapping named) {
            named.entries().stream()
                    .filter(entry -> !axis.isRegions())
                    .forEach(entry -> new Node.Text(entry.key(), entry.position()).asChoice("level", axis.levels()));
            return axis.levels().stream().map(named::get).toList();
        }
        if (given.asList().size() != axis.levels().size()) {
            throw new InvalidInputException(
                    given.position(),
                    "a list gives one value for each "
                            + (strata.hasFixedSizes() ? "group" : "level of " + axis.name()) + ", but this has "
                            + given.asList().size()
                            + " and the model has " + axis.levels().size() + (strata.hasFixedSizes() ? " groups" : ""));
        }
        if (axis.isRegions()) {
            unnamed.add(given.position());
        }
        return given.asList();
    }

    private Quantity byLevel(
            Part part,
            int axis,
            List<Node> settings,
            Position position,
            BiFunction<Parameter, Node, Expression> reader) {
        if ((part.shape() & axis) != 0) {
            throw new InvalidInputException(
                    position, part.whole().name() + " is split by " + strata.describe(axis) + " twice");
        }
        List<Expression> formulas = new ArrayList<>();
        for (int level = 0; level < settings.size(); level++) {
            Part own = new Part(
                    part.whole(), part.shape() | axis, strata.withLevel(part.cell(), strata.all(), axis, level));
            String name = label(own, own.shape());
            int before = parameters.size();
            Quantity inner = quantity(own, settings.get(level), reader);
            if (inner.axis() == Strata.SCALAR && inner.caption().isEmpty()) {
                formulas.add(inner.formulas().get(0));
            } else {
                definitions.put(name, inner);
                formulas.add(new Expression.Name(name, Position.NONE));
            }
            if ((own.shape() & strata.regions()) != 0) {
                noteLocal(own, parameters.keySet().stream().skip(before));
            }
        }
        return new Quantity(
                formulas,
                axis,
                position,
                "one value for each "
                        + (strata.hasFixedSizes()
                                ? "group"
                                : "level of " + strata.axis(axis).name()));
    }

    /** Names a part as a series is named, with its levels of some axes in the order of the strata. */
    private String label(Part part, int shape) {
        return strata.label(part.whole().name(), shape, strata.project(part.cell(), strata.all(), shape));
    }

    /** Gives a part of one region, and its values on dates, the names that they have within that region. */
    private void noteLocal(Part part, Stream<String> added) {
        String name = label(part, part.shape());
        String plain = label(part, part.shape() & ~strata.regions());
        String region =
                strata.axis(strata.regions()).levels().get(strata.project(part.cell(), strata.all(), strata.regions()));
        Stream.concat(Stream.of(name), added.filter(own -> own.startsWith(name)))
                .forEach(own -> local.putIfAbsent(own, new LocalName(region, plain + own.substring(name.length()))));
    }

    /** A starting value is a parameter only if it is fitted. */
    private Expression start(Parameter declared, Node given) {
        if (given instanceof Node.Mapping mapping && mapping.find("drift").isPresent()) {
            throw new InvalidInputException(given.position(), "a starting value cannot drift: it holds only at t = 0");
        }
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
