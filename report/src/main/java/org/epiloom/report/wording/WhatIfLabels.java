package org.epiloom.report.wording;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.epiloom.api.option.Node;

/**
 * Says what a what-if changes, with its values as the scenario writes them.
 *
 * @param whatIfs the scenario's {@code what_if}, which has passed its checks
 */
public record WhatIfLabels(Node.Mapping whatIfs) {
    public static WhatIfLabels of(Node.Mapping scenario) {
        return new WhatIfLabels(scenario.find("what_if").map(Node::asMapping).orElse(Node.Mapping.EMPTY));
    }

    /** Takes the name of a what-if, of a sweep, or of one of a sweep's values. It is empty for any other. */
    public String change(String name) {
        Optional<Sweep> sweep = whatIfs.find(name).isPresent() ? Optional.empty() : Sweep.of(name);
        return changes(sweep.map(Sweep::name).orElse(name)).stream()
                .map(change -> describe(change, sweep))
                .collect(Collectors.joining("; "));
    }

    /** Returns what a sweep varies, as an axis is labelled. */
    public String swept(String sweep) {
        return changes(sweep).stream()
                .filter(change -> amount(change) instanceof Node.Sequence)
                .findFirst()
                .map(change -> (change.find("set").isPresent() ? "" : "factor on ")
                        + change.get("parameter").asText())
                .orElse(sweep);
    }

    private List<Node.Mapping> changes(String name) {
        return whatIfs.find(name).map(Node::asList).orElse(List.of()).stream()
                .map(Node::asMapping)
                .toList();
    }

    private static Node amount(Node.Mapping change) {
        return change.find("set").orElseGet(() -> change.get("multiply"));
    }

    private static String describe(Node.Mapping change, Optional<Sweep> sweep) {
        List<Node> values = amount(change).asList();
        String amount = values.size() == 1
                ? values.get(0).asText()
                : sweep.map(Sweep::label).orElse("each of " + values.size() + " values");
        return change.get("parameter").asText()
                + (change.find("set").isPresent() ? " set to " : " multiplied by ")
                + amount
                + change.find("from").map(day -> " from " + day.asText()).orElse("")
                + change.find("to").map(day -> " until " + day.asText()).orElse("");
    }
}
