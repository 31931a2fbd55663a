package org.epiloom.engine.flow.declare;

import static org.epiloom.api.flow.Operation.ADD;
import static org.epiloom.api.flow.Operation.AT_LEAST;
import static org.epiloom.api.flow.Operation.DIVIDE;
import static org.epiloom.api.flow.Operation.IF;
import static org.epiloom.api.flow.Operation.LESS;
import static org.epiloom.api.flow.Operation.MAX;
import static org.epiloom.api.flow.Operation.MIN;
import static org.epiloom.api.flow.Operation.MULTIPLY;
import static org.epiloom.api.flow.Operation.SUBTRACT;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.flow.Expression;
import org.epiloom.api.flow.Expression.Call;
import org.epiloom.api.flow.Expression.Literal;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;

/**
 * Writes the formula of a parameter that jumps on dates ({@code changes}) or runs straight between them ({@code
 * knots}). No data bears on a fitted value after the origin, so there the parameter stays as it was.
 */
final class PiecewiseParameter {
    private static final String CHANGES = "changes";
    private static final String KNOTS = "knots";
    private static final int MOST_POINTS = 100;
    private static final Expression ORIGIN = new Expression.Name(Symbols.ORIGIN, Position.NONE);
    private static final Expression TIME = new Expression.Name(Symbols.TIME, Position.NONE);
    private static final Expression NOW = new Expression.Name(Symbols.NOW, Position.NONE);
    private static final Expression ONE = new Literal(1);

    private record Point(Expression time, Expression value, boolean isFitted) {}

    private final Parameter declared;
    private final Node.Mapping given;
    private final BiFunction<Parameter, Node, Expression> reader;

    PiecewiseParameter(Parameter declared, Node.Mapping given, BiFunction<Parameter, Node, Expression> reader) {
        this.declared = declared;
        this.given = given;
        this.reader = reader;
    }

    static boolean isOne(Node.Mapping given) {
        return given.find(CHANGES).isPresent() || given.find(KNOTS).isPresent();
    }

    static String caption(Node given) {
        if (given instanceof Node.Mapping mapping && isOne(mapping)) {
            return mapping.find(KNOTS).isPresent()
                    ? "straight lines between knots"
                    : "a value that changes on given dates";
        }
        return "";
    }

    Expression formula() {
        if (given.find(CHANGES).isPresent() && given.find(KNOTS).isPresent()) {
            throw new InvalidInputException(given.position(), "a parameter takes either changes or knots, not both");
        }
        if (given.find("drift").isPresent() || declared.drift().isPresent()) {
            throw new InvalidInputException(
                    given.position(), "a parameter either drifts or has changes or knots, not both");
        }
        return given.find(CHANGES).isPresent() ? steps() : lines();
    }

    private Expression steps() {
        Node.Mapping shared = given.without(List.of(CHANGES));
        Optional<Node> value = shared.find("value");
        if (shared.entries().isEmpty() || (value.isPresent() && shared.entries().size() > 1)) {
            throw new InvalidInputException(
                    given.position(),
                    "say what " + declared.name()
                            + " is before its first change: either 'value', or 'start' and 'bounds' to fit it");
        }
        Expression formula = piece("start", value.orElse(shared));
        for (Point change : dated(given.get(CHANGES), shared.without(List.of("value")))) {
            Expression begun = new Call(AT_LEAST, NOW, change.time());
            Expression applies =
                    change.isFitted() ? new Call(MULTIPLY, begun, new Call(LESS, change.time(), ORIGIN)) : begun;
            formula = new Call(IF, applies, change.value(), formula);
        }
        return formula;
    }

    private Expression lines() {
        Node knots = given.get(KNOTS);
        Node.Mapping shared = given.without(List.of(KNOTS));
        if (knots instanceof Node.Mapping && !shared.entries().isEmpty()) {
            throw new InvalidInputException(
                    given.position(),
                    "these knots have their own values, so '"
                            + shared.entries().get(0).key() + "' has no use here");
        }
        List<Point> points =
                knots instanceof Node.Text ? spread(knots.asInteger(2, MOST_POINTS), shared) : dated(knots, shared);
        // Between two knots the height and the slope stay the same, so a step needs only one product.
        Expression formula = points.get(0).value();
        Expression slope = new Literal(0);
        for (int i = 1; i < points.size(); i++) {
            Point knot = points.get(i);
            Expression since = points.get(i - 1).time();
            Expression now = knot.isFitted() ? new Call(MIN, NOW, ORIGIN) : NOW;
            Expression length = new Call(MAX, new Call(SUBTRACT, knot.time(), since), new Literal(Double.MIN_NORMAL));
            Expression share = new Call(
                    MAX, new Literal(0), new Call(MIN, ONE, new Call(DIVIDE, new Call(SUBTRACT, now, since), length)));
            Expression end = knot.isFitted() ? new Call(MIN, knot.time(), ORIGIN) : knot.time();
            slope = new Call(
                    IF,
                    new Call(MULTIPLY, new Call(AT_LEAST, NOW, since), new Call(LESS, NOW, end)),
                    new Call(DIVIDE, new Call(SUBTRACT, knot.value(), formula), length),
                    new Call(MULTIPLY, slope, new Call(SUBTRACT, ONE, share)));
            formula = new Call(
                    ADD,
                    new Call(MULTIPLY, formula, new Call(SUBTRACT, ONE, share)),
                    new Call(MULTIPLY, knot.value(), share));
        }
        return new Call(ADD, formula, new Call(MULTIPLY, slope, new Call(SUBTRACT, TIME, NOW)));
    }

    /** Returns fitted knots at even distances from the first training day to the origin. */
    private List<Point> spread(int count, Node shared) {
        return IntStream.range(0, count)
                .mapToObj(i -> new Point(
                        new Call(MULTIPLY, ORIGIN, new Literal(i / (count - 1.0))),
                        piece(String.valueOf(i + 1), shared),
                        true))
                .toList();
    }

    /** Reads dates with their own values, or a list of dates whose values are all fitted alike. */
    private List<Point> dated(Node dates, Node shared) {
        List<Node.Entry> entries = dates instanceof Node.Mapping mapping
                ? mapping.entries()
                : dates.asList().stream()
                        .map(date -> new Node.Entry(date.asText(), date.position(), shared))
                        .toList();
        if (entries.isEmpty() || entries.size() > MOST_POINTS) {
            throw new InvalidInputException(dates.position(), "give from 1 to the limit of " + MOST_POINTS + " dates");
        }
        List<Point> points = new ArrayList<>();
        LocalDate previous = LocalDate.MIN;
        for (Node.Entry entry : entries) {
            LocalDate date = new Node.Text(entry.key(), entry.position()).asDate();
            if (!date.isAfter(previous)) {
                throw new InvalidInputException(
                        entry.position(), "the dates must rise, but " + date + " follows " + previous);
            }
            previous = date;
            points.add(new Point(
                    new Expression.Date(date),
                    piece(date.toString(), entry.value()),
                    entry.value() instanceof Node.Mapping));
        }
        return points;
    }

    private Expression piece(String label, Node value) {
        return reader.apply(declared.named(Symbols.part(declared.name(), label)), value);
    }
}
