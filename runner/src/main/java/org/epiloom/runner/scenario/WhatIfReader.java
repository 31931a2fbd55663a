package org.epiloom.runner.scenario;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.epiloom.api.model.WhatIf;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.epiloom.engine.parameter.ParameterReader;
import org.epiloom.engine.study.ConfiguredModel;

/** Reads {@code what_if}, and checks that each change reaches some model. */
public final class WhatIfReader {
    /** The keys of one change. */
    public static final List<String> KEYS = List.of("parameter", "multiply", "from", "to");

    private final Problems problems;
    private final List<WhatIf> whatIfs = new ArrayList<>();
    private final List<Node> parameters = new ArrayList<>();
    private final Map<WhatIf.Change, Position> positions = new LinkedHashMap<>();

    WhatIfReader(Node.Mapping scenario, Problems problems) {
        this.problems = problems;
        for (Node.Entry entry : Keys.read(scenario, "what_if", Node::asMapping, problems)
                .orElse(Node.Mapping.EMPTY)
                .entries()) {
            if (entry.value().asList().isEmpty()) {
                problems.error(entry.position(), "the what-if '" + entry.key() + "' changes nothing");
            }
            whatIfs.add(new WhatIf(
                    entry.key(),
                    entry.value().asList().stream()
                            .flatMap(node -> problems.attempt(() -> change(node.asMapping())).stream())
                            .toList()));
        }
    }

    List<WhatIf> all() {
        return whatIfs;
    }

    void check(List<ConfiguredModel> models) {
        Set<String> changeable = models.stream()
                .flatMap(model -> model.changeable().stream())
                .collect(Collectors.toCollection(TreeSet::new));
        for (Node parameter : parameters) {
            if (!changeable.contains(parameter.asText())) {
                problems.error(
                        parameter.position(),
                        "no compartment model has this " + Problems.unknown("parameter", parameter.asText(), changeable)
                                + (parameter.asText().contains("[")
                                        ? ". To change one group's, first give the parameter a list with a value for each group"
                                        : ""));
            }
        }
    }

    /** Warns of changes whose days all lie outside those that the models are run over. */
    void checkDays(LocalDate first, LocalDate last) {
        positions.forEach((change, position) -> {
            if (change.from().isAfter(last) || change.to().isBefore(first)) {
                problems.warning(position, "this changes nothing: the models run from " + first + " to " + last);
            }
        });
    }

    private WhatIf.Change change(Node.Mapping given) {
        given.allowOnly(KEYS, problems);
        LocalDate from = given.find("from").map(Node::asDate).orElse(LocalDate.MIN);
        LocalDate to = given.find("to").map(Node::asDate).orElse(LocalDate.MAX);
        double factor = ParameterReader.constant(given.get("multiply"));
        if (from.isAfter(to) || factor < 0) {
            throw new InvalidInputException(
                    given.position(),
                    factor < 0
                            ? "'multiply' cannot be below zero"
                            : "this change ends on " + to + ", before it starts on " + from);
        }
        WhatIf.Change change = new WhatIf.Change(given.get("parameter").asText(), factor, from, to);
        parameters.add(given.get("parameter"));
        positions.put(change, given.position());
        return change;
    }
}
