package org.epiloom.engine.flow.graph;

import org.epiloom.api.flow.Operation;

/** How each operation's result responds to one of its operands. */
@FunctionalInterface
public interface Partials {
    /** Returns the factor that turns a change in an operand of a call into a change in the call. */
    Value of(Value call, int operand);

    /** Returns the derivatives. Where a root has no derivative, at zero, it counts as level. */
    static Partials exact(Graph graph) {
        return (call, operand) -> {
            Value slope = derivative(graph, call, operand);
            Operation operation = ((Term.Call) call.term()).operation();
            return operation == Operation.SQRT || operation == Operation.POWER
                    ? graph.choose(call.operands().get(0), slope, graph.literal(0))
                    : slope;
        };
    }

    /** Returns the textbook derivative of a call by one operand, which may be infinite. */
    static Value derivative(Graph graph, Value call, int operand) {
        Value a = call.operands().get(0);
        Value b = call.operands().get(Math.min(1, call.operands().size() - 1));
        Value one = graph.literal(1);
        Value zero = graph.literal(0);
        boolean first = operand == 0;
        return switch (((Term.Call) call.term()).operation()) {
            case ADD -> one;
            case SUBTRACT -> first ? one : graph.literal(-1);
            case NEGATE -> graph.literal(-1);
            case MULTIPLY -> first ? b : a;
            case DIVIDE -> first ? graph.divide(one, b) : graph.negate(graph.multiply(call, graph.divide(one, b)));
            case POWER ->
                first
                        ? graph.multiply(b, graph.call(Operation.POWER, a, graph.subtract(b, one)))
                        : graph.multiply(call, graph.call(Operation.LOG, a));
            case EXP -> call;
            case LOG -> graph.divide(one, a);
            case SQRT -> graph.divide(graph.literal(0.5), call);
            case SIN -> graph.call(Operation.COS, a);
            case COS -> graph.negate(graph.call(Operation.SIN, a));
            case TANH -> graph.subtract(one, graph.multiply(call, call));
            case ABS -> graph.choose(graph.call(Operation.LESS, a, zero), graph.literal(-1), one);
            case MIN -> graph.call(first ? Operation.AT_MOST : Operation.GREATER, a, b);
            case MAX -> graph.call(first ? Operation.AT_LEAST : Operation.LESS, a, b);
            case IF -> first ? zero : graph.call(operand == 1 ? Operation.UNEQUAL : Operation.EQUAL, a, zero);
            default -> zero;
        };
    }
}
