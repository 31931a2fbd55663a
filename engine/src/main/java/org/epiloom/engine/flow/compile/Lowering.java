package org.epiloom.engine.flow.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.epiloom.api.flow.Expression;
import org.epiloom.api.flow.Flow;
import org.epiloom.api.flow.Operation;
import org.epiloom.api.solve.SolveException;
import org.epiloom.engine.flow.declare.Declaration;
import org.epiloom.engine.flow.declare.Quantity;
import org.epiloom.engine.flow.declare.Scope;
import org.epiloom.engine.flow.declare.Symbols;
import org.epiloom.engine.flow.graph.Assignment;
import org.epiloom.engine.flow.graph.Cause;
import org.epiloom.engine.flow.graph.Cells;
import org.epiloom.engine.flow.graph.Graph;
import org.epiloom.engine.flow.graph.Value;
import org.epiloom.engine.flow.strata.Strata;

/** Turns a declaration's formulas into a {@link Graph}. */
final class Lowering {

    /** What t, the compartments and the flows mean in a formula. */
    enum Moment {
        /** t is 0, and a compartment is its starting value. */
        START,
        RUNNING,
        /** A day has ended, and a flow is the people who took it on that day. */
        EVENING,
        /** Like the evening, but the compartments are as they were before that day's flows. */
        MORNING
    }

    private record Named(Moment moment, String name) {}

    private record Slot(InputSlot.Source source, String name, Value lag, int shape, int stage) {}

    final TensorAlgebra algebra;
    final Discontinuities discontinuities;

    private final Graph graph;
    private final Declaration declaration;
    private final Scope scope;
    private final Strata strata;
    private final Stoichiometry network;
    private final MemoryLayout layout;
    private final Map<String, Boolean> changed;
    private final Map<String, Integer> parameters = new HashMap<>();
    private final Map<Named, Tensor> named = new HashMap<>();
    private final Map<Moment, IdentityHashMap<Expression, Tensor>> lowered = new EnumMap<>(Moment.class);
    private final Map<Slot, InputSlot> slots = new LinkedHashMap<>();
    private final List<Assignment> lags = new ArrayList<>();

    /** Takes the parameters that a what-if changes, each with whether it does so on some days only. */
    Lowering(
            Declaration declaration,
            Stoichiometry network,
            MemoryLayout layout,
            Graph graph,
            Map<String, Boolean> changed) {
        this.declaration = declaration;
        this.network = network;
        this.layout = layout;
        this.graph = graph;
        this.changed = changed;
        scope = declaration.scope();
        strata = scope.strata();
        algebra = new TensorAlgebra(graph, strata);
        discontinuities =
                new Discontinuities(graph, graph.read(layout.time, Cause.TIME), graph.read(layout.now, Cause.SWITCH));
        declaration.parameters().forEach(parameter -> parameters.put(parameter.name(), parameters.size()));
    }

    List<InputSlot> slots() {
        return List.copyOf(slots.values());
    }

    /** Returns the assignments that give the slots their lags. */
    List<Assignment> lags() {
        return lags;
    }

    Tensor lower(Expression formula, Moment moment) {
        if (formula instanceof Expression.Literal literal) {
            return algebra.literal(literal.value());
        }
        if (formula instanceof Expression.Name name) {
            return name(name.name(), moment);
        }
        if (formula instanceof Expression.Date date) {
            return Tensor.scalar(
                    graph.subtract(graph.literal(date.day().toEpochDay() - 1.0), graph.read(layout.firstDay, 0)));
        }
        IdentityHashMap<Expression, Tensor> known = lowered.computeIfAbsent(moment, fresh -> new IdentityHashMap<>());
        Tensor value = known.get(formula);
        if (value == null) {
            value = call((Expression.Call) formula, moment);
            known.put(formula, value);
        }
        return value;
    }

    private Tensor call(Expression.Call call, Moment moment) {
        Expression first = call.arguments().get(0);
        return switch (call.operation()) {
            case REPORTED -> input(InputSlot.Source.REPORTED, Symbols.named(call, 0), algebra.literal(0), 0);
            case SUM -> algebra.sum(lower(first, moment), Strata.SCALAR);
            case SUM_OVER -> algebra.sum(lower(first, moment), ~strata.shapeOf(Symbols.named(call, 1)));
            case MIXED -> mixed(lower(first, moment), moment);
            case DELAY ->
                delayed(Symbols.named(call, 0), constant(call.arguments().get(1)), moment);
            default -> {
                Tensor[] operands = new Tensor[call.arguments().size()];
                for (int i = 0; i < operands.length; i++) {
                    operands[i] = lower(call.arguments().get(i), moment);
                }
                // Within a step, an empty compartment can dip below zero, where it has no root.
                boolean root = call.operation() == Operation.SQRT
                        || (call.operation() == Operation.POWER
                                && !(call.arguments().get(1).constant().orElse(0.5) % 1 == 0));
                if (root && isPeople(first)) {
                    operands[0] = algebra.call(Operation.MAX, operands[0], algebra.literal(0));
                }
                yield apply(call.operation(), operands);
            }
        };
    }

    private boolean isPeople(Expression formula) {
        return formula instanceof Expression.Call call
                ? (call.operation() == Operation.DIVIDE || call.operation() == Operation.MIXED)
                        && isPeople(call.arguments().get(0))
                : formula instanceof Expression.Name name && scope.isCompartment(name.name());
    }

    Tensor apply(Operation operation, Tensor... operands) {
        int shape = Arrays.stream(operands).mapToInt(Tensor::shape).reduce(0, (a, b) -> a | b);
        return new Tensor(
                discontinuities.call(
                        operation,
                        Arrays.stream(operands)
                                .map(operand -> algebra.repeated(operand, shape))
                                .toArray(Value[]::new)),
                shape);
    }

    /** Lowers a formula that must stay the same through a solve. */
    Tensor constant(Expression formula) {
        Tensor value = lower(formula, Moment.RUNNING);
        if (value.value().causes() != 0) {
            throw new SolveException(
                    "the length of a delay and the size of a noise cannot change during a run. Leave the what-if's dates out");
        }
        return value;
    }

    private Tensor mixed(Tensor infectious, Moment moment) {
        int shape = scope.mixingShape();
        Tensor byLevel = algebra.split(algebra.sum(infectious, shape), shape, populations());
        Tensor people = strata.hasFixedSizes()
                ? algebra.split(populations(), shape, populations())
                : algebra.sum(people(moment), shape);
        Tensor prevalence = strata.hasFixedSizes()
                ? algebra.call(Operation.DIVIDE, byLevel, people)
                : algebra.share(byLevel, people);
        return algebra.call(Operation.MULTIPLY, algebra.literal(strata.evenContacts()), algebra.mixed(prevalence));
    }

    /** Returns the people of the population who are in each cell. */
    Tensor people(Moment moment) {
        return algebra.add(scope.compartments().stream()
                .filter(name -> !scope.isOutside(name))
                .map(name -> name(name, moment))
                .toList());
    }

    Tensor populations() {
        return new Tensor(graph.read(layout.populations, 0), strata.regions());
    }

    private Tensor delayed(String name, Tensor lag, Moment moment) {
        if (scope.isSignal(name)) {
            return input(InputSlot.Source.SIGNAL, name, lag, Cause.DAY.bit());
        }
        if (scope.isCompartment(name)) {
            return algebra.add(network.stages(name).stream()
                    .map(stage -> past(InputSlot.Source.DELAYED, stage, lag))
                    .toList());
        }
        Stoichiometry.Block total = network.stages(name).get(0);
        return moment == Moment.RUNNING
                ? past(InputSlot.Source.DELAYED_RATE, total, lag)
                : algebra.call(
                        Operation.SUBTRACT,
                        past(InputSlot.Source.DELAYED, total, lag),
                        past(InputSlot.Source.DELAYED, total, algebra.call(Operation.ADD, lag, algebra.literal(1))));
    }

    private Tensor past(InputSlot.Source source, Stoichiometry.Block block, Tensor lag) {
        InputSlot slot = slot(source, block.name(), lag, block.shape(), block.stage());
        return new Tensor(
                graph.add(
                        graph.read(slot.part(0), Cause.STATE),
                        graph.multiply(graph.read(slot.part(1), Cause.STATE), graph.read(layout.time, Cause.TIME))),
                slot.shape());
    }

    private Tensor input(InputSlot.Source source, String signal, Tensor lag, int causes) {
        int shape =
                switch (source) {
                    case WEEKDAY -> Strata.SCALAR;
                    case REPORTED -> scope.reportedShape(signal);
                    default -> scope.signalShape(signal);
                };
        InputSlot slot = slot(source, signal, lag, shape, 0);
        return new Tensor(graph.read(slot.cells(), causes), slot.shape());
    }

    private InputSlot slot(InputSlot.Source source, String name, Tensor lag, int ownShape, int stage) {
        int shape = ownShape | lag.shape();
        return slots.computeIfAbsent(new Slot(source, name, lag.value(), shape, stage), key -> {
            Cells days = layout.allocate(strata.size(shape));
            lags.add(new Assignment(days, algebra.full(lag, shape)));
            return new InputSlot(source, name, shape, layout.allocate(source.parts * strata.size(shape)), days, stage);
        });
    }

    Tensor name(String name, Moment moment) {
        Named key = new Named(moment, name);
        Tensor value = named.get(key);
        if (value == null) {
            value = changed(name, resolve(name, moment), moment);
            named.put(key, value);
        }
        return value;
    }

    /** Returns a parameter's value under the what-if. */
    Tensor changed(String name, Tensor value, Moment moment) {
        Boolean dated = changed.get(name);
        if (dated == null) {
            return value;
        }
        boolean daily = dated && moment != Moment.START;
        InputSlot slot = slot(
                daily ? InputSlot.Source.CHANGE : InputSlot.Source.FIRST_CHANGE,
                name,
                algebra.literal(0),
                Strata.SCALAR,
                0);
        IntFunction<Tensor> part = index -> Tensor.scalar(graph.read(slot.part(index), daily ? Cause.DAY.bit() : 0));
        return algebra.call(
                Operation.MULTIPLY, algebra.call(Operation.IF, part.apply(0), part.apply(1), value), part.apply(2));
    }

    private Tensor resolve(String name, Moment moment) {
        if (scope.isCompartment(name)) {
            return moment == Moment.START
                    ? starting(name)
                    : algebra.add(network.stages(name).stream()
                            .map(block -> moment == Moment.MORNING
                                    ? algebra.call(Operation.SUBTRACT, stock(block), balance(block, this::today))
                                    : stock(block))
                            .toList());
        }
        Optional<Flow> flow = scope.flow(name);
        if (flow.isPresent()) {
            return taken(flow.get(), this::today);
        }
        Integer parameter = parameters.get(name);
        if (parameter != null) {
            return Tensor.scalar(graph.read(layout.parameters.slice(parameter, 1), 0));
        }
        Quantity definition = scope.definitions().get(name);
        return definition == null ? symbol(name, moment) : quantity(definition, moment);
    }

    Tensor stock(Stoichiometry.Block block) {
        return new Tensor(graph.read(layout.state.slice(block.offset(), block.size()), Cause.STATE), block.shape());
    }

    Value today(Stoichiometry.Transition transition) {
        return graph.read(layout.today.slice(transition.offset(), transition.cells().length), Cause.STATE);
    }

    /** Returns the people who take a flow, by the cell that they leave, from those who take each transition. */
    Tensor taken(Flow flow, Function<Stoichiometry.Transition, Value> people) {
        return new Tensor(
                algebra.add(network.transitions().stream()
                                .filter(transition -> transition.flow().name().equals(flow.name())
                                        && transition.role() == Stoichiometry.Role.MOVE)
                                .map(transition ->
                                        algebra.placed(people.apply(transition), scope.shape(flow), transition.cells()))
                                .toList())
                        .value(),
                scope.shape(flow));
    }

    /** Returns a block's gains less its losses. */
    Tensor balance(Stoichiometry.Block block, Function<Stoichiometry.Transition, Value> people) {
        Value net = graph.literal(0);
        for (Stoichiometry.Transition transition : network.touching(block)) {
            if (block.equals(transition.to())) {
                net = graph.add(
                        net,
                        algebra.placed(people.apply(transition), block.shape(), transition.targets())
                                .value());
            }
            if (block.equals(transition.from())) {
                net = graph.subtract(
                        net,
                        algebra.placed(people.apply(transition), block.shape(), transition.cells())
                                .value());
            }
        }
        return new Tensor(net, block.shape());
    }

    private Tensor symbol(String name, Moment moment) {
        boolean start = moment == Moment.START;
        return switch (name) {
            case Symbols.POPULATION -> algebra.sum(populations(), Strata.SCALAR);
            case Symbols.GROUP_POPULATION -> algebra.split(populations(), strata.all(), populations());
            case Symbols.ORIGIN -> Tensor.scalar(graph.read(layout.origin, 0));
            case Symbols.NOW ->
                Tensor.scalar(start ? graph.literal(Program.JUST_BEFORE) : graph.read(layout.now, Cause.SWITCH));
            case Symbols.TIME -> Tensor.scalar(start ? graph.literal(0) : graph.read(layout.time, Cause.TIME));
            default ->
                !scope.isSignal(name)
                        ? input(InputSlot.Source.WEEKDAY, name, algebra.literal(0), Cause.DAY.bit())
                        : input(
                                start ? InputSlot.Source.FIRST_VALUE : InputSlot.Source.SIGNAL,
                                name,
                                algebra.literal(0),
                                start ? 0 : Cause.DAY.bit());
        };
    }

    private Tensor starting(String compartment) {
        if (!compartment.equals(declaration.rest())) {
            Quantity start = declaration.starts().get(compartment);
            return algebra.split(
                    start == null ? algebra.literal(0) : quantity(start, Moment.START),
                    scope.shape(compartment),
                    populations());
        }
        Tensor rest = name(Symbols.GROUP_POPULATION, Moment.START);
        for (String other : declaration.starts().keySet()) {
            rest = other.equals(compartment) || scope.isOutside(other)
                    ? rest
                    : algebra.call(Operation.SUBTRACT, rest, name(other, Moment.START));
        }
        return rest;
    }

    private Tensor quantity(Quantity quantity, Moment moment) {
        List<Tensor> formulas = new ArrayList<>();
        for (Expression formula : quantity.formulas()) {
            formulas.add(lower(formula, moment));
        }
        return quantity.axis() == Strata.SCALAR ? formulas.get(0) : algebra.byLevel(quantity.axis(), formulas);
    }
}
