package org.epiloom.engine.flow.compile;

import static org.epiloom.api.flow.Operation.ADD;
import static org.epiloom.api.flow.Operation.DIVIDE;
import static org.epiloom.api.flow.Operation.MAX;
import static org.epiloom.api.flow.Operation.MIN;
import static org.epiloom.api.flow.Operation.MULTIPLY;
import static org.epiloom.api.flow.Operation.SUBTRACT;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.flow.Expression;
import org.epiloom.api.flow.Flow;
import org.epiloom.api.flow.Operation;
import org.epiloom.api.solve.SolveException;
import org.epiloom.engine.flow.compile.InputSlot.Source;
import org.epiloom.engine.flow.compile.Term.Bank;
import org.epiloom.engine.flow.declare.Declaration;
import org.epiloom.engine.flow.declare.Quantity;
import org.epiloom.engine.flow.declare.Symbols;

/** Turns a declaration's formulas into a {@link Graph}. */
final class Lowering {
    /** What t and the compartments mean in a formula. */
    private enum Moment {
        /** t is 0, and a compartment is its starting value. */
        START,
        RUNNING,
        /** t stays inside the current day, so that a switch at midnight does not show in the day before or after. */
        COMPARING
    }

    private static final double INSIDE_DAY = 1e-9;

    final Graph graph;

    private final Declaration declaration;
    private final Set<String> changed;
    private final Map<String, Integer> compartments;
    private final Map<String, Integer> flows;
    private final Map<String, Integer> parameters;
    private final Map<String, Value> named = new HashMap<>();
    private final Map<String, InputSlot> feeds = new LinkedHashMap<>();
    private final List<Value> lags = new ArrayList<>();

    /** Takes the names of the parameters that a what-if changes. */
    Lowering(Declaration declaration, Set<String> changed) {
        this.declaration = declaration;
        this.changed = changed;
        compartments = indexOf(declaration.compartments());
        flows = indexOf(declaration.flows().stream().map(Flow::name).toList());
        parameters =
                indexOf(declaration.parameters().stream().map(Parameter::name).toList());
        graph = new Graph(
                declaration.groups().size(),
                Program.SHARES + declaration.groups().size() + parameters.size());
    }

    List<InputSlot> feeds() {
        return List.copyOf(feeds.values());
    }

    List<Value> lags() {
        return lags;
    }

    /** Returns the people who take a flow each day. */
    Value rate(Flow flow) {
        Value rate = lower(flow.rate(), Moment.RUNNING);
        return flow.perPerson() ? graph.call(MULTIPLY, rate, name(flow.from(), Moment.RUNNING)) : split(rate);
    }

    Value start(String compartment) {
        return name(compartment, Moment.START);
    }

    /** Returns each group's part of an observation. */
    Value observation(Expression formula) {
        return split(lower(formula, Moment.RUNNING));
    }

    Value definition(String name) {
        return name(name, Moment.RUNNING);
    }

    private Value lower(Expression formula, Moment moment) {
        if (formula instanceof Expression.Literal literal) {
            return graph.literal(literal.value());
        }
        if (formula instanceof Expression.Name name) {
            return name(name.name(), moment);
        }
        if (formula instanceof Expression.Date date) {
            return graph.call(SUBTRACT, graph.literal(date.day().toEpochDay() - 1.0), constant(Program.FIRST_DAY));
        }
        Expression.Call call = (Expression.Call) formula;
        Operation operation = call.operation();
        if (!operation.isPure()) {
            return special(call);
        }
        Value[] operands = new Value[operation.arity()];
        for (int i = 0; i < operands.length; i++) {
            operands[i] = lower(
                    call.arguments().get(i),
                    operation.isComparison() && moment == Moment.RUNNING ? Moment.COMPARING : moment);
        }
        // Within a step, an empty compartment can dip below zero, where it has no root.
        if ((operation == Operation.SQRT || operation == Operation.POWER)
                && operands[0].term instanceof Term.Read read
                && read.bank() == Bank.STATE) {
            operands[0] = graph.call(MAX, operands[0], graph.literal(0));
        }
        return graph.call(operation, operands);
    }

    private Value special(Expression.Call call) {
        String subject = ((Expression.Name) call.arguments().get(0)).name();
        if (call.operation() == Operation.REPORTED) {
            return feed(Source.REPORTED, subject, graph.literal(0), Stage.CONSTANT);
        }
        if (call.operation() == Operation.MIXED) {
            Value contacts = graph.literal(declaration.groups().contacts()[0][0]);
            return graph.groups() > 1
                    ? feed(Source.MIXED, subject, graph.literal(0), Stage.STATE)
                    : graph.call(
                            MULTIPLY,
                            name(subject, Moment.RUNNING),
                            graph.call(DIVIDE, contacts, constant(Program.POPULATION)));
        }
        Value lag = lower(call.arguments().get(1), Moment.RUNNING);
        if (lag.stage != Stage.CONSTANT) {
            throw new SolveException("the length of a delay cannot change during a run");
        }
        return compartments.containsKey(subject)
                ? feed(Source.DELAYED, subject, lag, Stage.STATE)
                : feed(Source.SIGNAL, subject, lag, Stage.DAILY);
    }

    private Value feed(Source source, String name, Value lag, Stage stage) {
        lags.add(graph.store(lag));
        boolean perGroup = stage == Stage.STATE;
        InputSlot feed = feeds.computeIfAbsent(
                source + " " + lag.slot + " " + name,
                key -> new InputSlot(source, name, graph.allocate(perGroup), lag.slot));
        return graph.read(Bank.MEMORY, feed.slot(), stage, perGroup);
    }

    private Value name(String name, Moment moment) {
        String key = moment + " " + name;
        Value value = named.get(key);
        if (value == null) {
            value = resolve(name, moment);
            if (changed.contains(name) && moment != Moment.START) {
                value = graph.call(MULTIPLY, value, feed(Source.FACTOR, name, graph.literal(0), Stage.DAILY));
            }
            named.put(key, graph.keep(value));
        }
        return value;
    }

    private Value resolve(String name, Moment moment) {
        Integer compartment = compartments.get(name);
        if (compartment != null) {
            return moment == Moment.START
                    ? starting(name)
                    : graph.read(Bank.STATE, compartment * graph.groups(), Stage.STATE, true);
        }
        Integer flow = flows.get(name);
        if (flow != null) {
            return graph.read(Bank.FLOWS, flow * graph.groups(), Stage.STATE, true);
        }
        Integer parameter = parameters.get(name);
        if (parameter != null) {
            return constant(Program.SHARES + graph.groups() + parameter);
        }
        Quantity definition = declaration.definitions().get(name);
        return definition == null ? symbol(name, moment) : quantity(definition, moment);
    }

    private Value symbol(String name, Moment moment) {
        boolean start = moment == Moment.START;
        Value today = graph.read(Bank.MEMORY, Program.TODAY, Stage.DAILY, false);
        return switch (name) {
            case Symbols.POPULATION -> constant(Program.POPULATION);
            case Symbols.GROUP_POPULATION -> split(constant(Program.POPULATION));
            case Symbols.ORIGIN -> constant(Program.ORIGIN);
            case Symbols.TODAY -> start ? graph.literal(-1) : today;
            case Symbols.TIME -> start ? graph.literal(0) : moment == Moment.RUNNING ? graph.time() : inside(today);
            default ->
                start
                        ? feed(Source.FIRST_VALUE, name, graph.literal(0), Stage.CONSTANT)
                        : feed(Source.SIGNAL, name, graph.literal(0), Stage.DAILY);
        };
    }

    private Value inside(Value today) {
        Value earliest = graph.call(ADD, today, graph.literal(INSIDE_DAY));
        Value latest = graph.call(ADD, today, graph.literal(1 - INSIDE_DAY));
        return graph.call(MIN, graph.call(MAX, graph.time(), earliest), latest);
    }

    private Value starting(String compartment) {
        if (!compartment.equals(declaration.rest())) {
            Quantity start = declaration.starts().get(compartment);
            return start == null ? graph.literal(0) : split(quantity(start, Moment.START));
        }
        Value rest = name(Symbols.GROUP_POPULATION, Moment.START);
        for (String other : declaration.starts().keySet()) {
            rest = other.equals(compartment) ? rest : graph.keep(graph.call(SUBTRACT, rest, start(other)));
        }
        return rest;
    }

    private Value quantity(Quantity quantity, Moment moment) {
        List<Value> byGroup = new ArrayList<>();
        for (Expression formula : quantity.formulas()) {
            byGroup.add(lower(formula, moment));
        }
        return graph.choice(byGroup);
    }

    /** A number of people that is not given for each group is shared out among them. */
    private Value split(Value people) {
        return people.perGroup || graph.groups() == 1
                ? people
                : graph.call(MULTIPLY, people, graph.read(Bank.MEMORY, Program.SHARES, Stage.CONSTANT, true));
    }

    private Value constant(int slot) {
        return graph.read(Bank.MEMORY, slot, Stage.CONSTANT, false);
    }

    private static Map<String, Integer> indexOf(List<String> names) {
        Map<String, Integer> indices = new HashMap<>();
        names.forEach(name -> indices.put(name, indices.size()));
        return indices;
    }
}
