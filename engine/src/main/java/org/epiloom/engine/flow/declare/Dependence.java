package org.epiloom.engine.flow.declare;

import com.google.common.collect.Sets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.epiloom.api.flow.Expression;
import org.epiloom.api.flow.Operation;

/** Which names a formula depends on, with its parameters written out, and whether it rises with them. */
final class Dependence {
    /** Stands among the names for any use of mixed(). No user can type it. */
    private static final String MIXING = "#mixing";

    /** Stands among them for any sum over strata. */
    private static final String SUMMING = "#summing";

    /** Stands among them for a test of t for equality. */
    private static final String MOMENT = "#moment";

    /** The names that a formula rises with, those that it falls with, and those that stand outside its denominators. */
    private record Pull(Set<String> up, Set<String> down, Set<String> above) {
        Pull() {
            this(new HashSet<>(), new HashSet<>(), new HashSet<>());
        }

        void add(Pull other, boolean reversed) {
            (reversed ? down : up).addAll(other.up);
            (reversed ? up : down).addAll(other.down);
        }
    }

    private final Map<String, Quantity> definitions;
    private final Map<String, Pull> known = new HashMap<>();

    Dependence(Map<String, Quantity> definitions) {
        this.definitions = definitions;
    }

    /** Returns the names that stand outside denominators, subtracted terms and conditions. */
    Set<String> risesWith(Expression formula) {
        return pull(formula).up();
    }

    /** Returns the names that stand in denominators, subtracted terms or conditions. */
    Set<String> fallsWith(Expression formula) {
        return pull(formula).down();
    }

    /**
     * Returns those of some compartments that drive a rate. It rises with the dead too in {@code I / (N - D)} and in {@code
     * I * (1 + D / N)}, but they only scale what others drive.
     */
    Set<String> drivers(Expression rate, Set<String> compartments) {
        Set<String> rising = Sets.intersection(risesWith(rate), compartments);
        Set<String> above = orElse(Sets.intersection(rising, pull(rate).above()), rising);
        return orElse(Sets.filter(above, name -> !vanishesWithout(rate, Sets.difference(above, Set.of(name)))), above);
    }

    private static Set<String> orElse(Set<String> some, Set<String> all) {
        return Set.copyOf(some.isEmpty() ? all : some);
    }

    /** Returns whether a formula's shape shows it to be 0 when some compartments are empty. */
    boolean vanishesWithout(Expression formula, Set<String> empty) {
        Map<String, Double> values = new HashMap<>();
        empty.forEach(name -> values.put(name, 0.0));
        return value(formula, values) == 0;
    }

    /** Returns NaN for a value that is not known. */
    private double value(Expression formula, Map<String, Double> values) {
        if (formula instanceof Expression.Name name) {
            Double value = values.get(name.name());
            if (value == null) {
                Quantity definition = definitions.get(name.name());
                value = definition == null
                        ? Double.NaN
                        : definition.formulas().stream()
                                .mapToDouble(own -> value(own, values))
                                .reduce(Dependence::common)
                                .orElseThrow();
                values.put(name.name(), value);
            }
            return value;
        }
        if (!(formula instanceof Expression.Call call) || call.operation() == Operation.REPORTED) {
            return formula.constant().orElse(Double.NaN);
        }
        double[] operands = new double[call.arguments().size()];
        for (int i = 0; i < operands.length; i++) {
            operands[i] = value(call.arguments().get(i), values);
        }
        double plain = call.operation().isPure() && Arrays.stream(operands).noneMatch(Double::isNaN)
                ? call.operation().apply(operands)
                : Double.NaN;
        return switch (call.operation()) {
            case MULTIPLY, MIN -> operands[0] == 0 || operands[1] == 0 ? 0 : plain;
            case DIVIDE, MIXED, SUM, SUM_OVER, DELAY -> operands[0] == 0 ? 0 : plain;
            case POWER -> operands[1] == 0 || operands[0] == 1 ? 1 : operands[0] == 0 ? 0 : plain;
            case IF ->
                Double.isNaN(operands[0]) ? common(operands[1], operands[2]) : operands[operands[0] == 0 ? 2 : 1];
            default -> plain;
        };
    }

    private static double common(double one, double other) {
        return one == other ? one : Double.NaN;
    }

    boolean names(Expression formula, String name) {
        Pull pull = pull(formula);
        return pull.up().contains(name) || pull.down().contains(name);
    }

    /** Returns whether the formula is a product with the name as one of its factors. */
    boolean hasFactor(Expression formula, String factor) {
        if (formula instanceof Expression.Call call) {
            return switch (call.operation()) {
                case MULTIPLY ->
                    hasFactor(call.arguments().get(0), factor)
                            || hasFactor(call.arguments().get(1), factor);
                case DIVIDE -> hasFactor(call.arguments().get(0), factor);
                default -> false;
            };
        }
        return formula instanceof Expression.Name name && name.name().equals(factor);
    }

    /** Returns whether the formula only multiplies compartments, signals and parameters that are numbers. */
    boolean isProductOfNames(Expression formula) {
        return formula instanceof Expression.Call call
                ? call.operation() == Operation.MULTIPLY
                        && call.arguments().stream().allMatch(this::isProductOfNames)
                : formula instanceof Expression.Name name && !definitions.containsKey(name.name());
    }

    /** Returns whether the formula has {@code t == value} in it. */
    boolean asksForAMoment(Expression formula) {
        return names(formula, MOMENT);
    }

    boolean sums(Expression formula) {
        return names(formula, SUMMING);
    }

    boolean mixes(Expression formula) {
        return names(formula, MIXING);
    }

    private Pull pull(Expression formula) {
        Pull pull = new Pull();
        if (formula instanceof Expression.Name name) {
            return pull(name.name());
        }
        if (formula instanceof Expression.Call call && call.operation() != Operation.REPORTED) {
            Operation operation = call.operation();
            if (operation == Operation.EQUAL
                    && List.of(Symbols.named(call, 0), Symbols.named(call, 1)).contains(Symbols.TIME)) {
                pull.down().add(MOMENT);
            }
            if (operation == Operation.SUM || operation == Operation.SUM_OVER) {
                pull.up().add(SUMMING);
            }
            if (operation == Operation.MIXED) {
                pull.up().add(MIXING);
            }
            for (int i = 0;
                    i < (operation == Operation.SUM_OVER ? 1 : call.arguments().size());
                    i++) {
                Pull part = pull(call.arguments().get(i));
                if (operation != Operation.DIVIDE || i == 0) {
                    pull.above().addAll(part.above());
                }
                if (operation.isComparison()
                        || (operation == Operation.POWER
                                && i == 0
                                && isNegative(call.arguments().get(1)))) {
                    pull.down().addAll(part.up());
                    pull.down().addAll(part.down());
                } else if (operation == Operation.POWER
                        && i == 1
                        && call.arguments().get(0).constant().orElse(0) <= 1) {
                    // As in 1 - (1 - p)^I, the base may be below 1.
                    pull.add(part, true);
                    pull.add(part, false);
                } else {
                    boolean reverses = operation == Operation.NEGATE
                            || (i == 1 && (operation == Operation.SUBTRACT || operation == Operation.DIVIDE));
                    boolean scales = operation == Operation.MULTIPLY || operation == Operation.DIVIDE;
                    pull.add(
                            part,
                            reverses != (scales && isNegative(call.arguments().get(1 - i))));
                }
            }
        }
        return pull;
    }

    private Pull pull(String name) {
        Pull pull = known.get(name);
        if (pull == null) {
            pull = new Pull();
            known.put(name, pull);
            Quantity definition = definitions.get(name);
            if (definition == null) {
                pull.up().add(name);
                pull.above().add(name);
            } else {

                for (Expression formula : definition.formulas()) {
                    pull.add(pull(formula), false);
                    pull.above().addAll(pull(formula).above());
                }
            }
        }
        return pull;
    }

    /** Takes every name to be positive. */
    private static boolean isNegative(Expression formula) {
        if (formula.constant().isPresent() || !(formula instanceof Expression.Call call)) {
            return formula.constant().orElse(0) < 0;
        }
        return switch (call.operation()) {
            case NEGATE -> !isNegative(call.arguments().get(0));
            case MULTIPLY, DIVIDE ->
                isNegative(call.arguments().get(0))
                        != isNegative(call.arguments().get(1));
            case LOG ->
                call.arguments().get(0) instanceof Expression.Call inner
                        && inner.operation() == Operation.SUBTRACT
                        && inner.arguments().get(0).constant().orElse(2) <= 1;
            default -> false;
        };
    }
}
