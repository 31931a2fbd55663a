package org.epiloom.engine.flow.print;

import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;
import org.epiloom.api.flow.Expression;

/** Writes a formula as text that parses to the same formula, with no more brackets than it needs. */
final class Notation {
    /** From the loosest binding to the tightest. */
    private enum Binding {
        COMPARISON,
        SUM,
        PRODUCT,
        SIGN,
        POWER,
        ATOM
    }

    private Notation() {}

    static String of(Expression formula) {
        if (formula instanceof Expression.Literal literal) {
            return number(literal.value());
        }
        if (formula instanceof Expression.Name name) {
            return name.name();
        }
        return formula instanceof Expression.Date date ? "date(" + date.day() + ")" : call((Expression.Call) formula);
    }

    /** Writes a formula so that it can follow a plus or a minus. */
    static String asTerm(Expression formula) {
        return atLeast(Binding.PRODUCT, formula);
    }

    private static String call(Expression.Call call) {
        List<Expression> arguments = call.arguments();
        String symbol = call.operation().symbol();
        return switch (binding(call)) {
            case ATOM -> symbol + arguments.stream().map(Notation::of).collect(Collectors.joining(", ", "(", ")"));
            case SIGN -> symbol + atLeast(Binding.POWER, arguments.get(0));
            case POWER -> atLeast(Binding.ATOM, arguments.get(0)) + symbol + atLeast(Binding.SIGN, arguments.get(1));
            case PRODUCT ->
                atLeast(Binding.PRODUCT, arguments.get(0)) + " " + symbol + " "
                        + atLeast(Binding.SIGN, arguments.get(1));
            case SUM ->
                atLeast(Binding.SUM, arguments.get(0)) + " " + symbol + " "
                        + atLeast(Binding.PRODUCT, arguments.get(1));
            case COMPARISON ->
                atLeast(Binding.SUM, arguments.get(0)) + " " + symbol + " " + atLeast(Binding.SUM, arguments.get(1));
        };
    }

    private static String atLeast(Binding least, Expression formula) {
        return binding(formula).compareTo(least) < 0 ? "(" + of(formula) + ")" : of(formula);
    }

    private static Binding binding(Expression formula) {
        if (!(formula instanceof Expression.Call call)) {
            return Binding.ATOM;
        }
        return switch (call.operation()) {
            case ADD, SUBTRACT -> Binding.SUM;
            case MULTIPLY, DIVIDE -> Binding.PRODUCT;
            case NEGATE -> Binding.SIGN;
            case POWER -> Binding.POWER;
            default -> call.operation().isComparison() ? Binding.COMPARISON : Binding.ATOM;
        };
    }

    private static String number(double value) {
        if (value == Math.PI) {
            return "pi";
        }
        BigDecimal exact = BigDecimal.valueOf(value).stripTrailingZeros();
        return Math.abs(exact.scale()) <= 9
                ? exact.toPlainString()
                : exact.toString().replace('E', 'e');
    }
}
