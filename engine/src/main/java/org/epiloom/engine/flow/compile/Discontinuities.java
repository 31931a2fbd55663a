package org.epiloom.engine.flow.compile;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.epiloom.api.flow.Operation;
import org.epiloom.engine.flow.graph.Cause;
import org.epiloom.engine.flow.graph.Differentiation;
import org.epiloom.engine.flow.graph.Graph;
import org.epiloom.engine.flow.graph.Value;

/**
 * Lowers the operations that jump or turn sharply. One that depends on time alone is worked out once between two of its
 * jumps, and is noted so that the solver ends a step at each.
 */
final class Discontinuities {
    /** A steep exponential or tanh gets a step for each unit of its argument within this range. */
    private static final double STEEP_RANGE = 16;

    /** Per day. Any integrator follows an argument that changes more slowly. */
    private static final double STEEP = 2;

    private final Graph graph;
    private final Value time;
    private final Value now;
    private final Set<Value> switches = new LinkedHashSet<>();
    private final Set<Value> jumps = new LinkedHashSet<>();

    Discontinuities(Graph graph, Value time, Value now) {
        this.graph = graph;
        this.time = time;
        this.now = now;
    }

    /** Returns functions of time that are constant between the moments at which a step must end. */
    List<Value> switches() {
        return List.copyOf(switches);
    }

    /** Returns all that can jump during a solve. A derivative misses what moving such a jump does. */
    List<Value> jumps() {
        return List.copyOf(jumps);
    }

    Value call(Operation operation, Value... operands) {
        if (operation == Operation.MOD) {
            return graph.subtract(
                    operands[0],
                    graph.multiply(operands[1], call(Operation.FLOOR, graph.divide(operands[0], operands[1]))));
        }
        Value value = graph.call(operation, operands);
        boolean ofTime = !value.changesWith(Cause.STATE) && value.changesWith(Cause.TIME);
        if (operation.isComparison() || operation == Operation.FLOOR) {
            Value held = ofTime ? held(value) : value;
            jumps.add(held);
            if (held.changesWith(Cause.SWITCH) && !held.changesWith(Cause.STATE)) {
                switches.add(held);
            }
            return held;
        }
        if (ofTime) {
            switch (operation) {
                case MIN, MAX -> switches.add(held(graph.call(Operation.LESS, operands)));
                case ABS -> switches.add(held(graph.call(Operation.LESS, operands[0], graph.literal(0))));
                case EXP, TANH -> noteSteep(operands[0]);
                default -> {}
            }
        }
        return value;
    }

    /** A pulse can hide in exp(-(t - 10)² / 0.001), but not in exp(-k t), which is steepest where a solve begins. */
    private void noteSteep(Value argument) {
        if (!at(argument, graph.literal(0)).is(0)
                || Differentiation.slope(graph, argument, time).changesWith(Cause.TIME)) {
            Value steep = graph.call(
                    Operation.GREATER,
                    graph.call(Operation.ABS, Differentiation.slope(graph, argument, time)),
                    graph.literal(STEEP));
            Value inRange = graph.call(
                    Operation.MAX,
                    graph.literal(-STEEP_RANGE),
                    graph.call(Operation.MIN, argument, graph.literal(STEEP_RANGE)));
            Value level = held(graph.multiply(steep, graph.call(Operation.FLOOR, inRange)));
            if (!level.isLeaf()) {
                switches.add(level);
            }
        }
    }

    private Value held(Value value) {
        return at(value, now);
    }

    private Value at(Value value, Value moment) {
        return graph.substitute(List.of(value), leaf -> leaf.equals(time) ? moment : null)
                .get(0);
    }
}
