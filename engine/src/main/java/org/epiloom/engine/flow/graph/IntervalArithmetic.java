package org.epiloom.engine.flow.graph;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.epiloom.api.flow.Operation;

/** Bounds a single number's formula while one cell of the memory ranges over an interval (Moore 1966). One thread uses it. */
public final class IntervalArithmetic {
    private static final double INFINITE = Double.POSITIVE_INFINITY;

    private final Term[] terms;
    private final int[][] operands;
    private final int variable;
    private final double[] lows;
    private final double[] highs;
    private double low;
    private double high;

    /** Takes an unrolled value, and the cell that ranges. */
    public IntervalArithmetic(Value value, int variable) {
        this.variable = variable;
        List<Value> order = Graph.inOrder(List.of(value));
        Map<Value, Integer> indices = new HashMap<>();
        order.forEach(node -> indices.put(node, indices.size()));
        terms = order.stream().map(Value::term).toArray(Term[]::new);
        operands = order.stream()
                .map(node -> node.operands().stream()
                        .mapToInt(operand -> indices.getOrDefault(operand, 0))
                        .toArray())
                .toArray(int[][]::new);
        lows = new double[terms.length];
        highs = new double[terms.length];
    }

    /** Returns whether the value is sure to be the same throughout an interval. No number counts as the same. */
    public boolean isConstant(double[] memory, double from, double to) {
        for (int i = 0; i < terms.length; i++) {
            if (terms[i] instanceof Term.Call call) {
                bound(call.operation(), operands[i]);
            } else if (terms[i] instanceof Term.Read read) {
                int cell = read.cells().offset();
                set(cell == variable ? from : memory[cell], cell == variable ? to : memory[cell]);
            } else {
                set(((Term.Literal) terms[i]).number(), ((Term.Literal) terms[i]).number());
            }
            lows[i] = low;
            highs[i] = high;
        }
        return !(low < high);
    }

    /** Returns the value at one point. */
    public double at(double[] memory, double point) {
        isConstant(memory, point, point);
        return low;
    }

    private void bound(Operation operation, int[] of) {
        double a = lows[of[0]];
        double b = highs[of[0]];
        double c = lows[of[Math.min(1, of.length - 1)]];
        double d = highs[of[Math.min(1, of.length - 1)]];
        switch (operation) {
            case ADD -> set(a + c, b + d);
            case SUBTRACT -> set(a - d, b - c);
            case NEGATE -> set(-b, -a);
            case MULTIPLY -> corners(times(a, c), times(a, d), times(b, c), times(b, d));
            case DIVIDE -> {
                corners(a / c, a / d, b / c, b / d);
                unboundedIf(c < d && c <= 0 && d >= 0);
            }
            case POWER -> {
                corners(Math.pow(a, c), Math.pow(a, d), Math.pow(b, c), Math.pow(b, d));
                set(a < 0 && b > 0 ? Math.min(0, low) : low, high);
                unboundedIf(a < b && a <= 0 && b >= 0 && c < 0);
            }
            case ABS -> set(Math.max(0, Math.max(a, -b)), Math.max(-a, b));
            case MIN -> set(Math.min(a, c), Math.min(b, d));
            case MAX -> set(Math.max(a, c), Math.max(b, d));
            case SIN -> wave(a, b, Math.sin(a), Math.sin(b), Math.PI / 2);
            case COS -> wave(a, b, Math.cos(a), Math.cos(b), 0);
            case LESS -> truth(b < c, a >= d);
            case AT_MOST -> truth(b <= c, a > d);
            case GREATER -> truth(a > d, b <= c);
            case AT_LEAST -> truth(a >= d, b < c);
            case EQUAL -> truth(a == d && b == c, b < c || a > d);
            case UNEQUAL -> truth(b < c || a > d, a == d && b == c);
            case IF -> {
                boolean always = a > 0 || b < 0;
                boolean never = a == 0 && b == 0;
                set(
                        Math.min(never ? INFINITE : c, always ? INFINITE : lows[of[2]]),
                        Math.max(never ? -INFINITE : d, always ? -INFINITE : highs[of[2]]));
            }
            case LOG, SQRT -> set(operation.apply(b > 0 ? Math.max(0, a) : a), operation.apply(b));
            default -> set(operation.apply(a), operation.apply(b));
        }
    }

    private static double times(double a, double b) {
        return a == 0 || b == 0 ? 0 : a * b;
    }

    private void corners(double a, double b, double c, double d) {
        set(Math.min(Math.min(a, b), Math.min(c, d)), Math.max(Math.max(a, b), Math.max(c, d)));
    }

    private void unboundedIf(boolean pole) {
        if (pole) {
            set(-INFINITE, INFINITE);
        }
    }

    private void wave(double from, double to, double first, double last, double crest) {
        set(
                holds(from, to, crest + Math.PI) ? -1 : Math.min(first, last),
                holds(from, to, crest) ? 1 : Math.max(first, last));
    }

    private static boolean holds(double from, double to, double phase) {
        return from < to && Math.ceil((from - phase) / (2 * Math.PI)) <= (to - phase) / (2 * Math.PI);
    }

    private void truth(boolean always, boolean never) {
        set(always ? 1 : 0, never ? 0 : 1);
    }

    private void set(double least, double most) {
        low = least;
        high = most;
    }
}
