package org.epiloom.api.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.jspecify.annotations.Nullable;

/** Reads a formula by recursive descent. Powers bind tightest and to the right, so {@code -2^2} is -4. */
final class ExpressionParser {
    private static final int DEEPEST = 100;
    private static final int MOST_OPERATIONS = 1000;
    private static final int LONGEST_QUOTE = 80;
    private static final Pattern NUMBER = Pattern.compile("(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)?");
    private static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_]*+");
    private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
    private static final List<Operation> COMPARISONS = List.of(
            Operation.AT_MOST,
            Operation.AT_LEAST,
            Operation.EQUAL,
            Operation.UNEQUAL,
            Operation.LESS,
            Operation.GREATER);

    private final String text;
    private final Position position;
    private int at;
    private int depth;
    private int operations;

    ExpressionParser(String text, Position position) {
        this.text = text;
        this.position = position;
    }

    Expression parse() {
        Expression whole = comparison();
        skipSpace();
        if (at < text.length()) {
            throw unexpected("an operator such as * or +");
        }
        return whole;
    }

    private Expression comparison() {
        Expression left = sum();
        Operation operation = take(COMPARISONS);
        if (operation == null) {
            return left;
        }
        Expression compared = call(operation, left, sum());
        if (take(COMPARISONS) != null) {
            throw refusal("comparisons cannot be chained: write (a < x) * (x < b)");
        }
        return compared;
    }

    private Expression sum() {
        return chain(this::product, List.of(Operation.ADD, Operation.SUBTRACT));
    }

    private Expression product() {
        return chain(this::signed, List.of(Operation.MULTIPLY, Operation.DIVIDE));
    }

    private Expression chain(Supplier<Expression> operand, List<Operation> operators) {
        Expression left = operand.get();
        for (Operation next = take(operators); next != null; next = take(operators)) {
            left = call(next, left, operand.get());
        }
        return left;
    }

    private Expression signed() {
        if (depth++ > DEEPEST) {
            throw refusal("it is nested deeper than the limit of " + DEEPEST);
        }
        Expression value;
        if (take("-")) {
            value = call(Operation.NEGATE, signed());
        } else if (take("+")) {
            value = signed();
        } else {
            Expression base = atom();
            value = take("^") || take("**") ? call(Operation.POWER, base, signed()) : base;
        }
        depth--;
        return value;
    }

    private Expression atom() {
        if (take("(")) {
            Expression inner = comparison();
            close();
            return inner;
        }
        if (take(DATE) != null) {
            throw refusal("write a date as date(2021-01-22); alone it would be a subtraction");
        }
        String number = take(NUMBER);
        if (number != null) {
            if (Double.isInfinite(Double.parseDouble(number))) {
                throw refusal("the number " + number + " is too large");
            }
            return new Expression.Literal(Double.parseDouble(number));
        }
        String name = take(NAME);
        if (name == null) {
            throw unexpected("a number, a name or '('");
        }
        if (take("(")) {
            return name.equals("date") ? date() : function(name);
        }
        return name.equals("pi") ? new Expression.Literal(Math.PI) : new Expression.Name(name, position);
    }

    private Expression date() {
        String day = take(DATE);
        if (day == null) {
            throw unexpected("a date such as 2021-01-22");
        }
        close();
        return new Expression.Date(new Node.Text(day, position).asDate());
    }

    private Expression function(String name) {
        Map<String, Operation> functions = new LinkedHashMap<>();
        Arrays.stream(Operation.values())
                .filter(Operation::isFunction)
                .forEach(known -> functions.putIfAbsent(known.symbol(), known));
        Operation function = functions.get(name);
        if (function == null) {
            throw refusal(Problems.unknown("function", name, functions.keySet()));
        }
        List<Expression> arguments = new ArrayList<>();
        do {
            arguments.add(comparison());
        } while (take(","));
        close();
        while ((function == Operation.MIN || function == Operation.MAX) && arguments.size() > 2) {
            Expression last = arguments.remove(arguments.size() - 1);
            arguments.set(0, call(function, arguments.get(0), last));
        }
        if (function == Operation.SUM && arguments.size() == 2) {
            if (!(arguments.get(1) instanceof Expression.Name)) {
                throw refusal("sum takes what to add up and then the name of an axis, as in sum(I, age)");
            }
            return call(Operation.SUM_OVER, arguments.get(0), arguments.get(1));
        }
        if (arguments.size() != function.arity()) {
            throw refusal(name + " takes " + function.arity() + (function.arity() == 1 ? " argument" : " arguments")
                    + ", not " + arguments.size());
        }
        if ((function == Operation.DELAY || function == Operation.REPORTED)
                && !(arguments.get(0) instanceof Expression.Name)) {
            throw refusal(name + " takes the plain name of a "
                    + (function == Operation.REPORTED ? "signal" : "compartment, a flow or a signal"));
        }
        return call(function, arguments.toArray(Expression[]::new));
    }

    private Expression call(Operation operation, Expression... arguments) {
        if (++operations > MOST_OPERATIONS) {
            throw refusal("it has more than the limit of " + MOST_OPERATIONS
                    + " operations; name some of its parts as parameters");
        }
        return new Expression.Call(operation, arguments);
    }

    private void close() {
        if (!take(")")) {
            throw at < text.length()
                    ? unexpected("')'")
                    : refusal(
                            "a ')' is missing. Inside {braces}, YAML ends a value at a comma: put such a formula in quotes");
        }
    }

    private @Nullable Operation take(List<Operation> operators) {
        for (Operation operator : operators) {
            if (take(operator.symbol())) {
                return operator;
            }
        }
        return null;
    }

    private boolean take(String symbol) {
        skipSpace();
        boolean found = text.startsWith(symbol, at);
        at += found ? symbol.length() : 0;
        return found;
    }

    private @Nullable String take(Pattern token) {
        skipSpace();
        Matcher matcher = token.matcher(text).region(at, text.length());
        if (!matcher.lookingAt()) {
            return null;
        }
        at = matcher.end();
        return matcher.group();
    }

    private void skipSpace() {
        while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
            at++;
        }
    }

    private InvalidInputException unexpected(String expectation) {
        String found = at < text.length()
                ? "'" + Character.toString(text.codePointAt(at)) + "' at character " + (at + 1)
                : "the end";
        return refusal("expected " + expectation + ", but found " + found
                + (text.startsWith("[", at)
                        ? ". A formula cannot name a level. Pick one with a parameter, as in sum(I * is_old) with is_old: {by: age, values: [0, 1]}"
                        : ""));
    }

    private InvalidInputException refusal(String cause) {
        String quote = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        return new InvalidInputException(position, "in the formula '" + quote + "': " + cause);
    }
}
