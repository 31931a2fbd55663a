package org.epiloom.models.sird;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Region;
import org.epiloom.api.model.SkipException;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;

/** Finds π(0): where the epidemic is at the start. */
final class InitialShare {
    private final List<Node.Entry> given;

    private InitialShare(List<Node.Entry> given) {
        this.given = given;
    }

    /** Reads weights by region. They need not add up to 1, so counts of cases will do. */
    static InitialShare read(Optional<Node> option) {
        List<Node.Entry> given = option.map(node -> node.asMapping().entries()).orElse(List.of());
        double[] weights =
                given.stream().mapToDouble(entry -> entry.value().asNumber()).toArray();
        if (option.isPresent() && (Arrays.stream(weights).anyMatch(weight -> weight < 0) || !hasAny(weights))) {
            throw new InvalidInputException(
                    option.get().position(), "initial_share: expected at least one share above 0, and none below");
        }
        return new InitialShare(given);
    }

    void check(List<String> regions, Problems problems) {
        for (Node.Entry entry : given) {
            if (!regions.contains(entry.key())) {
                problems.error(entry.position(), "initial_share: " + Problems.unknown("region", entry.key(), regions));
            }
        }
    }

    Shares at(History history) {
        if (!given.isEmpty()) {
            Map<String, Double> byName = given.stream().collect(Collectors.toMap(Node.Entry::key, entry -> entry.value()
                    .asNumber()));
            double[] weights = each(history, region -> byName.getOrDefault(region.name(), 0.0));
            if (!hasAny(weights)) {
                throw new SkipException("none of the regions under initial_share could be included");
            }
            return new Shares(weights, "");
        }
        return firstWeekWithAny(history, "cases")
                .map(weights -> new Shares(weights, ""))
                .or(() -> firstWeekWithAny(history, "active")
                        .map(weights ->
                                new Shares(weights, "with no new cases to go by, shares start as the active ones")))
                .orElseGet(() -> new Shares(
                        each(history, Start::population),
                        history.regions().size() == 1
                                ? ""
                                : "with no cases to go by and no initial_share, shares start as the populations"));
    }

    private static Optional<double[]> firstWeekWithAny(History history, String signal) {
        int week = history.period().perWeek();
        return IntStream.iterate(history.windowStart(), from -> from < history.size(), from -> from + week)
                .mapToObj(from ->
                        each(history, region -> sum(region, signal, from, Math.min(from + week, history.size()))))
                .filter(InitialShare::hasAny)
                .findFirst();
    }

    private static double sum(Region region, String signal, int from, int to) {
        return region.signal(signal).stream()
                .flatMapToDouble(series -> IntStream.range(from, to).mapToDouble(series::overSpan))
                .filter(count -> count > 0)
                .sum();
    }

    private static double[] each(History history, ToDoubleFunction<Region> weight) {
        return history.regions().stream().mapToDouble(weight).toArray();
    }

    private static boolean hasAny(double[] weights) {
        return Arrays.stream(weights).anyMatch(weight -> weight > 0);
    }

    /** Each region's share, and a note if it had to be guessed. */
    static final class Shares {
        private final double[] values;
        private final String note;

        private Shares(double[] weights, String note) {
            double total = Arrays.stream(weights).sum();
            this.values = Arrays.stream(weights).map(weight -> weight / total).toArray();
            this.note = note;
        }

        double[] values() {
            return values;
        }

        String note() {
            return note;
        }
    }
}
