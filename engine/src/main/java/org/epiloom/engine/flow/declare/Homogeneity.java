package org.epiloom.engine.flow.declare;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.epiloom.api.data.Series;
import org.epiloom.api.flow.Expression;
import org.epiloom.api.flow.Operation;
import org.epiloom.engine.flow.strata.Strata;

/**
 * The degree of a formula in people or in days: whether it doubles when a stratum or a period is twice as large. A
 * count has the degree 1, and adds up. A ratio has the degree 0, and does not.
 */
public final class Homogeneity {
    private final Scope scope;

    /** The axis along which people are counted, or {@link Strata#SCALAR} for time. */
    private final int axis;

    private final Map<String, Degree> known = new HashMap<>();

    /** The same for what stands in a denominator, which may be this one. */
    private final Homogeneity below;

    /** The largest number that only guards a count against zero, as the 1 does in {@code I / max(S, 1)}. */
    private final double guard;

    /**
     * A power.
     *
     * @param power NaN for a formula that has none, such as a count plus a ratio
     * @param open whether the formula may stand for a count all the same, as a number that is given for each level may
     */
    public record Degree(double power, boolean open) {
        static final Degree COUNT = new Degree(1, false);
        static final Degree RATIO = new Degree(0, false);
        static final Degree OPEN = new Degree(0, true);
        static final Degree NONE = new Degree(Double.NaN, false);

        public boolean is(double other) {
            return Math.abs(power - other) < 1e-9;
        }

        /** Returns the degree of a sum with another, or of a choice between the two. */
        Degree beside(Degree other) {
            Degree lower = power < other.power ? this : other;
            Degree higher = power < other.power ? other : this;
            return is(other.power)
                    ? new Degree(power, open && other.open)
                    : lower.open && higher.power > lower.power ? higher : NONE;
        }
    }

    private Homogeneity(Scope scope, int axis, boolean inDenominator) {
        this.scope = scope;
        this.axis = axis;
        guard = inDenominator ? 1 : 1e-9;
        below = inDenominator ? this : new Homogeneity(scope, axis, true);
    }

    /** Counts the people in one level of an axis. */
    public static Homogeneity along(Scope scope, int axis) {
        return new Homogeneity(scope, axis, false);
    }

    /** Counts what happens in a period. */
    public static Homogeneity inTime(Scope scope) {
        return new Homogeneity(scope, Strata.SCALAR, false);
    }

    /** Returns whether a formula names anything of a degree other than 0. */
    public boolean involvesCounts(Expression formula) {
        if (formula instanceof Expression.Call call) {
            return call.operation() != Operation.REPORTED
                    && call.arguments().stream().anyMatch(this::involvesCounts);
        }
        Quantity definition =
                formula instanceof Expression.Name name ? scope.definitions().get(name.name()) : null;
        return definition == null
                ? !of(formula).is(0)
                : definition.formulas().stream().anyMatch(this::involvesCounts);
    }

    public Degree of(Quantity quantity) {
        Degree degree = quantity.formulas().stream()
                .map(this::of)
                .reduce(Degree::beside)
                .orElseThrow();
        return quantity.axis() == axis ? new Degree(degree.power(), true) : degree;
    }

    public Degree of(Expression formula) {
        if (formula instanceof Expression.Name name) {
            return of(name.name());
        }
        if (!(formula instanceof Expression.Call call)
                || (axis != Strata.SCALAR && (scope.shape(formula) & axis) == 0)) {
            return plain();
        }
        List<Expression> arguments = call.arguments();
        Degree first = of(arguments.get(0));
        return switch (call.operation()) {
            case ADD, SUBTRACT, MIN, MAX ->
                term(arguments.get(0), first).beside(term(arguments.get(1), of(arguments.get(1))));
            case IF ->
                Double.isNaN(first.power())
                        ? first
                        : term(arguments.get(1), of(arguments.get(1)))
                                .beside(term(arguments.get(2), of(arguments.get(2))));
            case MULTIPLY, DIVIDE -> {
                Degree second = (call.operation() == Operation.DIVIDE ? below : this).of(arguments.get(1));
                yield new Degree(
                        first.power() + (call.operation() == Operation.DIVIDE ? -1 : 1) * second.power(),
                        first.open() || second.open());
            }
            case NEGATE, ABS, FLOOR, DELAY, SUM, SUM_OVER -> first;
            case SQRT -> new Degree(first.power() / 2, first.open());
            case POWER ->
                first.is(0)
                        ? first
                        : new Degree(first.power() * arguments.get(1).constant().orElse(Double.NaN), false);
            case REPORTED -> Degree.OPEN;
            case MIXED -> plain();
            default -> call.operation().isComparison() ? compared(arguments, first) : first.is(0) ? first : Degree.NONE;
        };
    }

    /** Whether a level's people pass a fixed number is not whether all people do. */
    private Degree compared(List<Expression> sides, Degree first) {
        Degree both = term(sides.get(0), first).beside(term(sides.get(1), of(sides.get(1))));
        return axis != Strata.SCALAR && Double.isNaN(both.power()) ? Degree.NONE : plain();
    }

    /** What is added to a flow must be a daily count too. What is added to a stratum's people need not be that stratum's. */
    private Degree plain() {
        return axis == Strata.SCALAR ? Degree.OPEN : Degree.RATIO;
    }

    private Degree term(Expression formula, Degree degree) {
        return formula instanceof Expression.Literal literal && Math.abs(literal.value()) <= guard
                ? Degree.OPEN
                : degree;
    }

    private Degree of(String name) {
        Degree degree = known.get(name);
        if (degree == null) {
            Quantity definition = scope.definitions().get(name);
            if (definition != null) {
                degree = of(definition);
            } else if (axis == Strata.SCALAR) {
                boolean counted = scope.isSignal(name) && scope.reported(name).orElseThrow() != Series.Kind.CURRENT;
                degree = counted || scope.flow(name).isPresent() ? Degree.COUNT : Degree.OPEN;
            } else {
                degree = (scope.shape(name) & axis) == 0
                        ? Degree.RATIO
                        : scope.isSignal(name) ? new Degree(below == this ? 1 : 0, true) : Degree.COUNT;
            }
            known.put(name, degree);
        }
        return degree;
    }
}
