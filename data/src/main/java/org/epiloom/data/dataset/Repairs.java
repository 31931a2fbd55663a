package org.epiloom.data.dataset;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.epiloom.api.data.Series;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;
import org.epiloom.data.source.Signal;

/** The key {@code repair}: a list for every observed count, or a list for each signal. */
record Repairs(List<Repair> ofAll, Map<String, List<Repair>> bySignal, List<Node.Entry> entries) {
    static final Repairs NONE = new Repairs(List.of(), Map.of(), List.of());

    static Repairs read(Node node) {
        if (node instanceof Node.Mapping signals && signals.find("use").isEmpty()) {
            return new Repairs(
                    List.of(),
                    signals.entries().stream().collect(Collectors.toMap(Node.Entry::key, entry -> list(entry.value()))),
                    signals.entries());
        }
        return new Repairs(list(node), Map.of(), List.of());
    }

    private static List<Repair> list(Node node) {
        return node.asList().stream().map(Repair::read).toList();
    }

    void check(List<Signal> signals, Problems problems) {
        List<String> counts =
                signals.stream().filter(Repairs::isRepairable).map(Signal::name).toList();
        entries.stream()
                .filter(entry -> !counts.contains(entry.key()))
                .forEach(entry -> problems.error(
                        entry.position(),
                        "only observed counts are repaired: " + Problems.unknown("count", entry.key(), counts)));
    }

    List<Repair> of(Signal signal) {
        return isRepairable(signal) ? bySignal.getOrDefault(signal.name(), ofAll) : List.of();
    }

    private static boolean isRepairable(Signal signal) {
        return signal.kind() != Series.Kind.CURRENT && !signal.knownAhead();
    }
}
