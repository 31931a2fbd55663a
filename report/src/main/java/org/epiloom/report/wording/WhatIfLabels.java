package org.epiloom.report.wording;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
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

    /** Returns the sweep that made a what-if, if one did. A user's own name may end in brackets too. */
    public Optional<Sweep> sweep(String whatIf) {
        return whatIfs.entries().stream()
                .map(Node.Entry::key)
                .filter(name -> whatIf.startsWith(name + "["))
                .flatMap(name -> sweep(name, whatIf).stream())
                .findFirst();
    }

    /** A value may be a formula with commas of its own, so the name is matched against the lists and never split. */
    private Optional<Sweep> sweep(String name, String whatIf) {
        List<Node> lists = changes(name).stream()
                .map(WhatIfLabels::amount)
                .filter(Node.Sequence.class::isInstance)
                .toList();
        List<Node> picked = new ArrayList<>();
        int read = name.length() + 1;
        for (Node list : lists) {
            String rest = whatIf.substring(read);
            String end = picked.size() == lists.size() - 1 ? "]" : ",";
            Optional<Node> value = list.asList().stream()
                    .filter(item -> rest.startsWith(item.asText() + end))
                    .findFirst();
            if (value.isEmpty()) {
                return Optional.empty();
            }
            picked.add(value.get());
            read += value.get().asText().length() + 1;
        }
        return lists.isEmpty() || read < whatIf.length() ? Optional.empty() : Optional.of(new Sweep(name, picked));
    }

    /** Takes the name of a what-if, of a sweep, or of one of a sweep's values. It is empty for any other. */
    public String change(String name) {
        Optional<Sweep> sweep = sweep(name);
        Iterator<Node> picked = sweep.map(Sweep::values).orElse(List.of()).iterator();
        List<String> said = new ArrayList<>();
        for (Node.Mapping change : changes(sweep.map(Sweep::name).orElse(name))) {
            Node amount = amount(change);
            said.add(describe(change, amount instanceof Node.Sequence && picked.hasNext() ? picked.next() : amount));
        }
        return String.join("; ", said);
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

    private static String describe(Node.Mapping change, Node given) {
        List<Node> values = given.asList();
        String amount = values.size() == 1 ? values.get(0).asText() : "each of " + values.size() + " values";
        return change.get("parameter").asText()
                + (change.find("set").isPresent() ? " set to " : " multiplied by ")
                + amount
                + change.find("from").map(day -> " from " + day.asText()).orElse("")
                + change.find("to").map(day -> " until " + day.asText()).orElse("");
    }
}
