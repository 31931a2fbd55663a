package org.epiloom.data.guess;

import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.epiloom.api.data.Series;
import org.epiloom.api.option.Node;
import org.epiloom.engine.study.Dataset;

/** Tells running totals from counts, by how the numbers move and by their column's name. */
final class KindGuess {
    private static final Pattern TOTAL = Pattern.compile("(?i).*(cum|kum|total|sum).*");
    private static final Pattern COUNT = Pattern.compile("(?i).*(new|daily|weekly|increase|nuov|nuev|neu).*");

    /** Counts rise this many times in a row only in an outbreak's first weeks. */
    private static final int TELLING_RISES = 10;

    private static final int RISES_PER_CORRECTION = 10;

    private KindGuess() {}

    /** Returns a source's keys with the kind {@code cumulative} for those of its counts that seem to be totals. */
    static Node.Mapping revise(Node.Mapping source, Dataset asCounts) {
        if (source.find("layout")
                .filter(layout -> layout.asText().equals("cases"))
                .isPresent()) {
            return source;
        }
        Node.Mapping signals = source.get("signals").asMapping();
        for (Node.Entry signal : signals.entries()) {
            Node.Mapping keys = signal.value().asMapping();
            String column = keys.find("column")
                    .filter(Node.Text.class::isInstance)
                    .map(Node::asText)
                    .orElse("");
            if (asCounts.signals().get(signal.key()) == Series.Kind.NEW && isTotal(asCounts, signal.key(), column)) {
                signals = signals.with(signal.key(), keys.with("kind", "cumulative"));
            }
        }
        return source.with("signals", signals);
    }

    private static boolean isTotal(Dataset data, String signal, String column) {
        long rises = 0;
        long falls = 0;
        for (String region : data.regions()) {
            double[] values = data.latest(region).signal(signal).stream()
                    .flatMapToDouble(series -> Arrays.stream(series.values()))
                    .filter(value -> value > 0)
                    .toArray();
            rises += IntStream.range(1, values.length)
                    .filter(i -> values[i] > values[i - 1])
                    .count();
            falls += IntStream.range(1, values.length)
                    .filter(i -> values[i] < values[i - 1])
                    .count();
        }
        return falls * RISES_PER_CORRECTION <= rises
                && !COUNT.matcher(column).matches()
                && (rises >= TELLING_RISES || TOTAL.matcher(column).matches());
    }
}
