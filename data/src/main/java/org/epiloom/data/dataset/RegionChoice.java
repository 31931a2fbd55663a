package org.epiloom.data.dataset;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;

/** The key {@code regions}: a list, or all but some. */
final class RegionChoice {
    private RegionChoice() {}

    /**
     * Returns the chosen regions.
     *
     * @param aggregates regions that are left out unless they are listed
     */
    static List<String> among(List<String> known, Set<String> aggregates, Optional<Node> choice) {
        if (choice.isPresent() && !(choice.get() instanceof Node.Mapping)) {
            return match(choice.get(), known);
        }
        Set<String> excluded = new HashSet<>(aggregates);
        if (choice.isPresent()) {
            Problems problems = new Problems();
            choice.get().asMapping().allowOnly(DataReader.REGION_KEYS, problems);
            problems.throwIfAny();
            Node except = choice.get().asMapping().get("except");
            excluded.addAll(except.asList().isEmpty() ? List.of() : match(except, known));
        }
        List<String> chosen =
                known.stream().filter(region -> !excluded.contains(region)).toList();
        if (chosen.isEmpty()) {
            throw new InvalidInputException(choice.map(Node::position).orElse(Position.NONE), "no region is left");
        }
        return chosen;
    }

    /** Returns the listed regions of a simulation, which may have any names. */
    static List<String> listed(Node list) {
        return match(list, list.asList().stream().map(Node::asText).toList());
    }

    private static List<String> match(Node list, List<String> known) {
        Problems problems = new Problems();
        Names names = new Names(known);
        Set<String> chosen = new LinkedHashSet<>();
        for (Node item : list.asList()) {
            problems.check(() -> {
                if (!chosen.add(names.find(item.asText()).orElseGet(() -> item.asChoice("region", known)))) {
                    problems.error(item.position(), "the region '" + item.asText() + "' is listed twice");
                }
            });
        }
        if (list.asList().isEmpty()) {
            problems.error(list.position(), "list at least one region, or leave out 'regions' for all of them");
        }
        problems.throwIfAny();
        return List.copyOf(chosen);
    }
}
