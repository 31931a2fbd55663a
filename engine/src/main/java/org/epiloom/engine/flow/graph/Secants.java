package org.epiloom.engine.flow.graph;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.epiloom.api.flow.Operation;
import org.jspecify.annotations.Nullable;

/**
 * Slopes between a base point and the actual one (Krawczyk and Neumaier 1985). Times the distance between the two, they
 * give a value's exact change, and where the points meet they are its derivatives.
 *
 * <p>In a product of which one factor vanishes at the base, that factor gets all the credit. So from a base without
 * infection, the slope of {@code beta * I / (S + I + R)} is {@code beta / (S + I + R)} with everyone counted.
 */
public final class Secants implements Partials {
    /** Points closer than this would cancel, and the derivative between them is as good. */
    private static final double CLOSE = 1e-5;

    private final Graph graph;
    private final Map<Value, Value> bases = new HashMap<>();

    /** Takes the values whose slopes are wanted, and what replaces each of their leaves at the base. */
    public Secants(Graph graph, List<Value> roots, Function<Value, @Nullable Value> atBase) {
        this.graph = graph;
        List<Value> all = Graph.inOrder(roots);
        List<Value> moved = graph.substituteShort(all, atBase);
        IntStream.range(0, all.size()).forEach(i -> bases.put(all.get(i), moved.get(i)));
    }

    @Override
    public Value of(Value call, int operand) {
        Operation operation = ((Term.Call) call.term()).operation();
        List<Value> operands = call.operands();
        return switch (operation) {
            case MULTIPLY -> {
                Value other = operands.get(1 - operand);
                Value vanishes = vanishes(operands.get(operand));
                Value weight = graph.multiply(
                        graph.literal(0.5), graph.add(graph.literal(1), graph.subtract(vanishes, vanishes(other))));
                yield other.equals(base(other))
                        ? other
                        : graph.add(base(other), graph.multiply(weight, graph.subtract(other, base(other))));
            }
            case DIVIDE ->
                operand == 0
                        ? Partials.derivative(graph, call, 0)
                        : graph.choose(
                                base(operands.get(0)),
                                graph.negate(graph.divide(base(call), operands.get(1))),
                                graph.literal(0));
            case POWER, EXP, LOG, SQRT, SIN, COS, TANH, ABS, MIN, MAX -> secant(operation, operands, operand);
            default -> Partials.derivative(graph, call, operand);
        };
    }

    private Value base(Value value) {
        return Objects.requireNonNull(bases.get(value));
    }

    private Value vanishes(Value value) {
        return graph.call(Operation.EQUAL, base(value), graph.literal(0));
    }

    /** Moves the operands to the base one after another. */
    private Value secant(Operation operation, List<Value> operands, int operand) {
        Function<Value, Value> at = point -> graph.call(
                operation,
                IntStream.range(0, operands.size())
                        .mapToObj(i -> i == operand ? point : i < operand ? base(operands.get(i)) : operands.get(i))
                        .toArray(Value[]::new));
        Value actual = operands.get(operand);
        Value distance = graph.subtract(actual, base(actual));
        Value middle = at.apply(graph.multiply(graph.literal(0.5), graph.add(actual, base(actual))));
        Value size = operation == Operation.EXP || operation == Operation.COS
                ? graph.literal(1)
                : graph.call(
                        Operation.ABS,
                        operation == Operation.POWER && operand == 1
                                ? graph.divide(graph.literal(1), graph.call(Operation.LOG, base(operands.get(0))))
                                : base(actual));
        Value secant = graph.divide(graph.subtract(at.apply(actual), at.apply(base(actual))), distance);
        return middle.operandsOf(operation).isEmpty()
                ? secant
                : graph.choose(
                        graph.call(
                                Operation.GREATER,
                                graph.call(Operation.ABS, distance),
                                graph.multiply(graph.literal(CLOSE), size)),
                        secant,
                        Partials.derivative(graph, middle, operand));
    }
}
