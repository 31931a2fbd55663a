package org.epiloom.api.flow;

/** The operators and functions of the expression language. */
public enum Operation {
    /** {@code a + b}. */
    ADD("+", 2),
    /** {@code a - b}. */
    SUBTRACT("-", 2),
    /** {@code a * b}. */
    MULTIPLY("*", 2),
    /** {@code a / b}, never rounded. */
    DIVIDE("/", 2),
    /** {@code a ^ b}. */
    POWER("^", 2),
    /** {@code -a}. */
    NEGATE("-", 1),
    /** {@code a < b}. */
    LESS("<", 2),
    /** {@code a <= b}. */
    AT_MOST("<=", 2),
    /** {@code a > b}. */
    GREATER(">", 2),
    /** {@code a >= b}. */
    AT_LEAST(">=", 2),
    /** {@code a == b}. */
    EQUAL("==", 2),
    /** {@code a != b}. */
    UNEQUAL("!=", 2),
    /** {@code exp(a)}. */
    EXP("exp", 1),
    /** {@code log(a)}, the natural logarithm. */
    LOG("log", 1),
    /** {@code sqrt(a)}. */
    SQRT("sqrt", 1),
    /** {@code sin(a)}, in radians. */
    SIN("sin", 1),
    /** {@code cos(a)}, in radians. */
    COS("cos", 1),
    /** {@code abs(a)}. */
    ABS("abs", 1),
    /** {@code min(a, b, ...)}. */
    MIN("min", 2),
    /** {@code max(a, b, ...)}. */
    MAX("max", 2),
    /** {@code if(condition, a, b)}: a unless the condition is 0. */
    IF("if", 3),
    /** {@code delay(X, days)}: a compartment, a flow or a signal some days ago. */
    DELAY("delay", 2),
    /** {@code mixed(X)}: the contacts that one person has each day with people in a compartment. */
    MIXED("mixed", 1),
    /**
     * {@code reported(signal)}: the signal's total or level on the first training day, or 0 where it has none. Active
     * cases and recoveries that were not reported are estimated from the cases.
     */
    REPORTED("reported", 1),
    /** {@code floor(a)}: the largest whole number that is not above a. */
    FLOOR("floor", 1),
    /** {@code mod(a, b)}: {@code a - b * floor(a / b)}. */
    MOD("mod", 2),
    /** {@code tanh(a)}. */
    TANH("tanh", 1),
    /** {@code sum(a)}: the total over all strata. */
    SUM("sum", 1),
    /** {@code sum(a, axis)}: the total over one axis. */
    SUM_OVER("sum", 2);

    private final String symbol;
    private final int arity;

    Operation(String symbol, int arity) {
        this.symbol = symbol;
        this.arity = arity;
    }

    /** Returns how it is written. */
    public String symbol() {
        return symbol;
    }

    /** Returns the number of arguments. */
    public int arity() {
        return arity;
    }

    /** Returns whether it is written as a name with brackets. */
    boolean isFunction() {
        return Character.isLetter(symbol.charAt(0));
    }

    /** Returns whether it compares two numbers. */
    public boolean isComparison() {
        return switch (this) {
            case LESS, AT_MOST, GREATER, AT_LEAST, EQUAL, UNEQUAL -> true;
            default -> false;
        };
    }

    /** Returns whether its value follows from its arguments' values alone. */
    public boolean isPure() {
        return this != DELAY && this != MIXED && this != REPORTED && this != SUM && this != SUM_OVER;
    }

    /** Returns the value of a pure operation. */
    public double apply(double... x) {
        return switch (this) {
            case ADD -> x[0] + x[1];
            case SUBTRACT -> x[0] - x[1];
            case MULTIPLY -> x[0] * x[1];
            case DIVIDE -> x[0] / x[1];
            case POWER -> Math.pow(x[0], x[1]);
            case NEGATE -> -x[0];
            case LESS -> x[0] < x[1] ? 1 : 0;
            case AT_MOST -> x[0] <= x[1] ? 1 : 0;
            case GREATER -> x[0] > x[1] ? 1 : 0;
            case AT_LEAST -> x[0] >= x[1] ? 1 : 0;
            case EQUAL -> x[0] == x[1] ? 1 : 0;
            case UNEQUAL -> x[0] != x[1] ? 1 : 0;
            case EXP -> Math.exp(x[0]);
            case LOG -> Math.log(x[0]);
            case SQRT -> Math.sqrt(x[0]);
            case SIN -> Math.sin(x[0]);
            case COS -> Math.cos(x[0]);
            case ABS -> Math.abs(x[0]);
            case MIN -> Math.min(x[0], x[1]);
            case MAX -> Math.max(x[0], x[1]);
            case IF -> x[0] != 0 ? x[1] : x[2];
            case FLOOR -> Math.floor(x[0]);
            case MOD -> x[0] - x[1] * Math.floor(x[0] / x[1]);
            case TANH -> Math.tanh(x[0]);
            case DELAY, MIXED, REPORTED, SUM, SUM_OVER -> throw new IllegalStateException(symbol + " needs a model");
        };
    }
}
