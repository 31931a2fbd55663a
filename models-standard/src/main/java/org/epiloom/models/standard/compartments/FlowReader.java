package org.epiloom.models.standard.compartments;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.epiloom.api.flow.Expression;
import org.epiloom.api.flow.Flow;
import org.epiloom.api.option.InvalidInputException;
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
            throw new InvalidInputException(
                    entry.position(),
                    "the flow '" + entry.key()
                            + "' needs exactly one of 'rate' (per person in from, per day) and 'total' (people per day)");
        }
        return new Flow(
                entry.key(),
                flow.find("from").map(FlowReader::words).orElse(List.of()),
                flow.find("to").map(Node::asText).orElse(""),
                formula(flow.get(perPerson ? "rate" : "total")),
                perPerson,
                entry.position(),
                byAxis(flow.find("where"), FlowReader::words),
                byAxis(flow.find("becomes"), Node::asText),
                flow.find("stages").map(node -> node.asInteger(1, MOST_STAGES)).orElse(1),
                flow.find("noise").map(FlowReader::formula));
    }

    static Expression formula(Node node) {
        return Expression.parse(node.asText(), node.position());
    }

    static List<String> words(Node given) {
        return given.asList().stream().map(Node::asText).toList();
    }

    private static <T> Map<String, T> byAxis(Optional<Node> given, Function<Node, T> reader) {
        Map<String, T> values = new LinkedHashMap<>();
        given.map(Node::asMapping)
                .orElse(Node.Mapping.EMPTY)
                .entries()
                .forEach(entry -> values.put(entry.key(), reader.apply(entry.value())));
        return values;
    }
}
