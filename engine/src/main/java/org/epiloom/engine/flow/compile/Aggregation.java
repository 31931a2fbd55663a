package org.epiloom.engine.flow.compile;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.epiloom.api.flow.Expression;
import org.epiloom.api.flow.Operation;
import org.epiloom.engine.flow.declare.Homogeneity;
import org.epiloom.engine.flow.declare.Observation;
import org.epiloom.engine.flow.declare.Scope;
import org.epiloom.engine.flow.graph.Assignment;
import org.epiloom.engine.flow.graph.Cause;
import org.epiloom.engine.flow.graph.Cells;
import org.epiloom.engine.flow.graph.Graph;
import org.epiloom.engine.flow.graph.Value;
import org.epiloom.engine.flow.strata.Strata;

/**
 * Takes a formula over several strata, or over a period. Counts add up. Anything else is worked out from the sums of the
 * counts in it, so that {@code V / (S + V)} stays a share.
 */
final class Aggregation {
    private final Lowering lowering;
    private final TensorAlgebra algebra;
    private final Scope scope;
    private final MemoryLayout layout;
    private final Map<Integer, Homogeneity> along = new HashMap<>();
    private final Homogeneity inTime;
    private final Map<Value, Assignment> periodSums = new LinkedHashMap<>();

    Aggregation(Lowering lowering, Scope scope, MemoryLayout layout) {
        this.lowering = lowering;
        this.scope = scope;
        this.layout = layout;
        algebra = lowering.algebra;
        inTime = Homogeneity.inTime(scope);
    }

    /** Returns the assignments that carry sums from one day of a period to the next. */
    List<Assignment> periodSums() {
        return List.copyOf(periodSums.values());
    }

    /** Returns a day's value of a formula, with only some of its axes kept. */
    Tensor of(Expression formula, Observation.Kind kind, int kept) {
        return switch (kind) {
            case LEVEL -> overStrata(formula, kept, Lowering.Moment.EVENING);
            case RATIO -> overPeriod(formula, kept);
            // A count that is given for each level is that level's own.
            case COUNT ->
                hasDegree(formula, kept, degree -> degree.is(0) && degree.open())
                        ? algebra.sum(lowering.lower(formula, Lowering.Moment.EVENING), kept)
                        : overStrata(formula, kept, Lowering.Moment.EVENING);
            case INCREASE ->
                algebra.call(
                        Operation.SUBTRACT,
                        overStrata(formula, kept, Lowering.Moment.EVENING),
                        overStrata(formula, kept, Lowering.Moment.MORNING));
        };
    }

    private boolean hasDegree(Expression formula, int kept, Predicate<Homogeneity.Degree> test) {
        return scope.strata().each(scope.shape(formula) & ~kept).stream()
                .allMatch(axis -> test.test(along.computeIfAbsent(axis, key -> Homogeneity.along(scope, axis))
                        .of(formula)));
    }

    private Tensor overStrata(Expression formula, int kept, Lowering.Moment moment) {
        if ((isSignal(formula) && inTime.of(formula).is(1)) || hasDegree(formula, kept, degree -> degree.is(1))) {
            return algebra.sum(lowering.lower(formula, moment), kept);
        }
        // What people are divided by adds up as they do, as the beds do in H / beds.
        if (formula instanceof Expression.Call call
                && call.operation() == Operation.DIVIDE
                && isSignal(call.arguments().get(1))
                && (scope.shape(call.arguments().get(0)) & ~kept) != 0
                && hasDegree(call.arguments().get(0), kept, degree -> degree.is(1))) {
            return lowering.apply(
                    Operation.DIVIDE,
                    overStrata(call.arguments().get(0), kept, moment),
                    algebra.sum(lowering.lower(call.arguments().get(1), moment), kept));
        }
        return byParts(formula, moment, part -> overStrata(part, kept, moment)).orElseGet(() -> {
            Tensor value = lowering.lower(formula, moment);
            Tensor people = algebra.sum(lowering.people(moment), value.shape() | kept);
            return algebra.share(
                    algebra.sum(algebra.call(Operation.MULTIPLY, value, people), kept), algebra.sum(people, kept));
        });
    }

    /** Returns whether a formula is only a signal of the data, now or in the past. */
    private boolean isSignal(Expression formula) {
        return formula instanceof Expression.Call call
                ? call.operation() == Operation.DELAY
                        && isSignal(call.arguments().get(0))
                : formula instanceof Expression.Name name && scope.isSignal(name.name());
    }

    private Tensor overPeriod(Expression formula, int kept) {
        Lowering.Moment moment = Lowering.Moment.EVENING;
        if (!inTime.involvesCounts(formula)) {
            return overStrata(formula, kept, moment);
        }
        if (!inTime.of(formula).is(1)) {
            return byParts(formula, moment, part -> overPeriod(part, kept))
                    .orElseGet(() -> overStrata(formula, kept, moment));
        }
        Tensor day = overStrata(formula, kept, moment);
        Graph graph = algebra.graph;
        return new Tensor(
                periodSums
                        .computeIfAbsent(day.value(), value -> {
                            Cells sum = layout.allocate(value.length());
                            return graph.assign(
                                    sum,
                                    graph.add(
                                            graph.multiply(
                                                    graph.read(layout.withinPeriod, Cause.STATE),
                                                    graph.read(sum, Cause.STATE)),
                                            value));
                        })
                        .value(),
                day.shape());
    }

    /** Applies a formula's outermost operation to its aggregated parts, if it has any. */
    private Optional<Tensor> byParts(
            Expression formula, Lowering.Moment moment, Function<Expression, Tensor> aggregate) {
        if (formula instanceof Expression.Call call && call.operation().isPure()) {
            return Optional.of(lowering.apply(
                    call.operation(), call.arguments().stream().map(aggregate).toArray(Tensor[]::new)));
        }
        String name = formula instanceof Expression.Name named ? named.name() : "";
        return Optional.ofNullable(scope.definitions().get(name))
                .filter(definition -> definition.axis() == Strata.SCALAR)
                .map(definition -> lowering.changed(
                        name, aggregate.apply(definition.formulas().get(0)), moment));
    }
}
