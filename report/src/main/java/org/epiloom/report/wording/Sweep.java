package org.epiloom.report.wording;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epiloom.api.option.Node;
import org.epiloom.engine.parameter.ParameterReader;

/**
 * A what-if that is one value of a list, such as {@code cover[0.3]}, or one combination of several lists.
 *
 * @param name the name that the scenario gives to them all
 * @param values its value from each list
 */
public record Sweep(String name, List<Node> values) {
    /** Returns the values as they are written. */
    public String label() {
        return values.stream().map(Node::asText).collect(Collectors.joining(","));
    }

    /** Returns its place on an axis, which it has if there is only one list. */
    public OptionalDouble position() {
        return values.size() == 1 ? OptionalDouble.of(ParameterReader.constant(values.get(0))) : OptionalDouble.empty();
    }

    /** Returns at most so many items, two or more, at even steps from the first to the last. */
    public static <T> List<T> thinned(List<T> items, int most) {
        return items.size() <= most
                ? items
                : IntStream.range(0, most)
                        .mapToObj(i -> items.get((int) Math.round(i * (items.size() - 1.0) / (most - 1))))
                        .toList();
    }
}
