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

/**
 * Reads a formula by recursive descent. Powers bind tightest and to the right, so {@code -2^2} is -4. It reads on after
 * a mistake, to report them all at once.
 */
final class ExpressionParser {
    private static final int DEEPEST = 100;
    private static final int MOST_OPERATIONS = 1000;
    private static final int LONGEST_QUOTE = 80;
    private static final int MOST_MISTAKES = 5;

    /** Stands in for a part with a mistake in it. */
    private static final Expression UNREAD = new Expression.Literal(1);

    /** What is passed over after a mistake: a level in brackets, or one character, and then all that begins no operand. */
    private static final Pattern STRAY = Pattern.compile("(?s)(\\[[^\\]]*+]|[^\\p{L}\\d_(])[^\\p{L}\\d_(),]*+");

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
    private final Problems mistakes = new Problems();
    private int at;
    private int depth;
    private int operations;

    ExpressionParser(String text, Position position) {
        this.text = text;
        this.position = position;
    }

    Expression parse() {
        Expression whole = upTo("");
        mistakes.throwIfAny();
        return whole;
    }

    /** Reads to one of some characters, or to the end. */
    private Expression upTo(String ends) {
        Expression whole = comparison();
        while (!isAt(ends)) {
            unexpected(ends.isEmpty() ? "an operator such as * or +" : "')'");
            take(STRAY);
            if (!isAt(ends + ",)")) {
                comparison();
            }
        }
        return whole;
    }

    private boolean isAt(String ends) {
        skipSpace();
        return at == text.length() || ends.indexOf(text.charAt(at)) >= 0;
    }

    private Expression comparison() {
        Expression left = sum();
        Operation operation = take(COMPARISONS);
        if (operation == null) {
            return left;
        }
        Expression compared = call(operation, left, sum());
        while (take(COMPARISONS) != null) {
            mistake("comparisons cannot be chained: write (a < x) * (x < b)");
            sum();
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
            Expression inner = upTo(")");
            close();
            return inner;
        }
        if (take(DATE) != null) {
            return mistake("write a date as date(2021-01-22); alone it would be a subtraction");
        }
        String number = take(NUMBER);
        if (number != null) {
            if (Double.isInfinite(Double.parseDouble(number))) {
                return mistake("the number " + number + " is too large");
            }
            return new Expression.Literal(Double.parseDouble(number));
        }
        String name = take(NAME);
        if (name == null) {
            unexpected("a number, a name or '('");
            return isAt(",)") || take(STRAY) == null || isAt(",)") ? UNREAD : signed();
        }
        if (take("(")) {
            return name.equals("date") ? date() : function(name);
        }
        return name.equals("pi") ? new Expression.Literal(Math.PI) : new Expression.Name(name, position);
    }

    private Expression date() {
        String day = take(DATE);
        if (day == null) {
            unexpected("a date such as 2021-01-22");
            at = text.indexOf(')', at) < 0 ? text.length() : text.indexOf(')', at) + 1;
            return UNREAD;
        }
        close();
        return mistakes.<Expression>attempt(() -> new Expression.Date(new Node.Text(day, position).asDate()))
                .orElse(UNREAD);
    }

    private Expression function(String name) {
        Map<String, Operation> functions = new LinkedHashMap<>();
        Arrays.stream(Operation.values())
                .filter(Operation::isFunction)
                .forEach(known -> functions.putIfAbsent(known.symbol(), known));
        Operation function = functions.get(name);
        if (function == null) {
            mistake(Problems.unknown("function", name, functions.keySet()));
        }
        List<Expression> arguments = new ArrayList<>();
        do {
            arguments.add(upTo(",)"));
        } while (take(","));
        if (!close() || function == null) {
            return UNREAD;
        }
        while ((function == Operation.MIN || function == Operation.MAX) && arguments.size() > 2) {
            Expression last = arguments.remove(arguments.size() - 1);
            arguments.set(0, call(function, arguments.get(0), last));
        }
        if (function == Operation.SUM && arguments.size() == 2) {
            if (!(arguments.get(1) instanceof Expression.Name)) {
                return mistake("sum takes what to add up and then the name of an axis, as in sum(I, age)");
            }
            return call(Operation.SUM_OVER, arguments.get(0), arguments.get(1));
        }
        if (arguments.size() != function.arity()) {
            return mistake(name + " takes " + function.arity() + (function.arity() == 1 ? " argument" : " arguments")
                    + ", not " + arguments.size());
        }
        if ((function == Operation.DELAY || function == Operation.REPORTED)
                && !(arguments.get(0) instanceof Expression.Name)) {
            return mistake(name + " takes the plain name of a "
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

    private boolean close() {
        boolean closed = take(")");
        if (!closed && at < text.length()) {
            unexpected("')'");
            at = text.length();
        } else if (!closed) {
            mistake("a ')' is missing. Inside {braces}, YAML ends a value at a comma: put such a formula in quotes");
        }
        return closed;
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

    private void unexpected(String expectation) {
        String found = at < text.length()
                ? "'" + Character.toString(text.codePointAt(at)) + "' at character " + (at + 1)
                : "the end";
        mistake("expected " + expectation + ", but found " + found
                + (text.startsWith("[", at)
                        ? ". A formula cannot name a level. Pick one with a parameter, as in sum(I * is_old) with is_old: {by: age, values: [0, 1]}"
                        : ""));
    }

    private Expression mistake(String cause) {
        String quote = text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
        mistakes.error(position, "in the formula '" + quote + "': " + cause);
        if (mistakes.errors().size() >= MOST_MISTAKES) {
            mistakes.throwIfAny();
        }
        return UNREAD;
    }

    /** Past a limit, nothing more is read. */
    private InvalidInputException refusal(String cause) {
        mistake(cause);
        return new InvalidInputException(mistakes.errors());
    }
}
