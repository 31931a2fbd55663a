package org.epiloom.report.wording;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A what-if that is one value of a list, such as {@code cover[0.3]}.
 *
 * @param name the list's name
 * @param label the value as it is written
 */
public record Sweep(String name, String label) {
    private static final Pattern NAME = Pattern.compile("(.+)\\[(-?(?:\\d+\\.?\\d*|\\.\\d+)(?:[eE][-+]?\\d+)?)]");

    public static Optional<Sweep> of(String whatIf) {
        Matcher parts = NAME.matcher(whatIf);
        return parts.matches() ? Optional.of(new Sweep(parts.group(1), parts.group(2))) : Optional.empty();
    }

    public double value() {
        return Double.parseDouble(label);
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
