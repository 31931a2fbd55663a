package org.epiloom.engine.flow.declare;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.epiloom.api.flow.Expression;
import org.epiloom.api.flow.Operation;

/** Which names a formula depends on, with its parameters written out, and whether it rises with them. */
final class Dependence {
    /** Stands among the names for any list. No user can type it. */
    private static final String LIST = "#list";

    private record Pull(Set<String> up, Set<String> down) {
        Pull() {
            this(new HashSet<>(), new HashSet<>());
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

    /** Returns whether the formula rests on a parameter that has a value for each group. */
    boolean hasList(Expression formula) {
        return names(formula, LIST);
    }

    private Pull pull(Expression formula) {
        Pull pull = new Pull();
        if (formula instanceof Expression.Name name) {
            return pull(name.name());
        }
        if (formula instanceof Expression.Call call && call.operation() != Operation.REPORTED) {
            Operation operation = call.operation();
            for (int i = 0; i < call.arguments().size(); i++) {
                Pull part = pull(call.arguments().get(i));
                if (operation.isComparison()) {
                    pull.down().addAll(part.up());
                    pull.down().addAll(part.down());
                } else {
                    pull.add(
                            part,
                            operation == Operation.NEGATE
                                    || (i == 1 && (operation == Operation.SUBTRACT || operation == Operation.DIVIDE)));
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
            } else {
                if (definition.formulas().size() > 1) {
                    pull.up().add(LIST);
                }
                for (Expression formula : definition.formulas()) {
                    pull.add(pull(formula), false);
                }
            }
        }
        return pull;
    }
}
