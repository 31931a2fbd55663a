package org.epiloom.models.standard.compartments;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.epiloom.api.flow.Expression;
import org.epiloom.api.flow.Flow;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;

/** Reads one entry of {@code flows}. */
final class FlowReader {
    private static final List<String> KEYS =
            List.of("from", "to", "rate", "total", "where", "becomes", "stages", "noise");
    private static final int MOST_STAGES = 100;

    private FlowReader() {}

    static Flow read(Node.Entry entry, Problems problems) {
        Node.Mapping flow = entry.value().asMapping();
        flow.allowOnly(KEYS, problems);
        boolean perPerson = flow.find("rate").isPresent();
        if (perPerson == flow.find("total").isPresent()) {
            problems.error(
                    entry.position(),
                    "the flow '" + entry.key()
                            + "' needs exactly one of 'rate' (per person in from, per day) and 'total' (people per day)");
        }
        return new Flow(
                entry.key(),
                key(flow, "from", FlowReader::words, problems).orElse(List.of()),
                key(flow, "to", Node::asText, problems).orElse(""),
                key(flow, perPerson ? "rate" : "total", FlowReader::formula, problems)
                        .orElse(new Expression.Literal(0)),
                perPerson,
                entry.position(),
                key(flow, "where", node -> byAxis(node, FlowReader::words), problems)
                        .orElse(Map.of()),
                key(flow, "becomes", node -> byAxis(node, Node::asText), problems)
                        .orElse(Map.of()),
                key(flow, "stages", node -> node.asInteger(1, MOST_STAGES), problems)
                        .orElse(1),
                key(flow, "noise", FlowReader::formula, problems));
    }

    /** Reads one key, if it is there. A mistake in it is recorded, and does not hide those in the others. */
    static <T> Optional<T> key(Node.Mapping given, String key, Function<Node, T> reader, Problems problems) {
        return given.find(key).flatMap(node -> problems.attempt(() -> reader.apply(node)));
    }

    static Expression formula(Node node) {
        return Expression.parse(node.asText(), node.position());
    }

    static List<String> words(Node given) {
        return given.asList().stream().map(Node::asText).toList();
    }

    private static <T> Map<String, T> byAxis(Node given, Function<Node, T> reader) {
        Map<String, T> values = new LinkedHashMap<>();
        given.asMapping().entries().forEach(entry -> values.put(entry.key(), reader.apply(entry.value())));
        return values;
    }
}
