package org.epiloom.api.flow;

import java.time.LocalDate;
import java.util.List;
import java.util.OptionalDouble;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Position;

/**
 * A parsed formula. It has numbers, names, {@code + - * / ^}, comparisons (1 or 0), and the functions of {@link
 * Operation}. Names are resolved when the model is wired to a scenario.
 */
public sealed interface Expression {
    /** Parses a formula, and throws {@link InvalidInputException} at the position if it is not one. */
    static Expression parse(String text, Position position) {
        return new ExpressionParser(text, position).parse();
    }

    /** Returns the value, if the formula has no names other than {@code pi}. */
    default OptionalDouble constant() {
        if (this instanceof Literal literal) {
            return OptionalDouble.of(literal.value());
        }
        if (this instanceof Call call && call.operation().isPure()) {
            double[] values = new double[call.arguments().size()];
            for (int i = 0; i < values.length; i++) {
                OptionalDouble value = call.arguments().get(i).constant();
                if (value.isEmpty()) {
                    return value;
                }
                values[i] = value.getAsDouble();
            }
            return OptionalDouble.of(call.operation().apply(values));
        }
        return OptionalDouble.empty();
    }

    /**
     * A number.
     *
     * @param value the number
     */
    record Literal(double value) implements Expression {}

    /**
     * A compartment, flow, parameter or signal, or {@code t} or {@code N}.
     *
     * @param name the name
     * @param position where the formula stands
     */
    record Name(String name, Position position) implements Expression {}

    /**
     * {@code date(2021-01-22)}: the value of t at which that day begins.
     *
     * @param day the day
     */
    record Date(LocalDate day) implements Expression {}

    /**
     * An operator or function with its arguments.
     *
     * @param operation what is done
     * @param arguments what it is done to
     */
    record Call(Operation operation, List<Expression> arguments) implements Expression {
        /** Copies the list and checks its length. */
        public Call {
            arguments = List.copyOf(arguments);
            if (arguments.size() != operation.arity()) {
                throw new IllegalArgumentException(operation.symbol() + " takes " + operation.arity() + " arguments");
            }
        }

        /** Makes a call from its arguments one by one. */
        public Call(Operation operation, Expression... arguments) {
            this(operation, List.of(arguments));
        }
    }
}
