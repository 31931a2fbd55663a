package org.epiloom.data.dataset;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.epiloom.data.input.Inputs;
import org.epiloom.data.source.PopulationTable;

/** The key {@code population}: one number, a number for each region, or a file. */
record Populations(OptionalDouble each, Map<String, Double> byRegion, Position position) {
    static final Populations NONE = new Populations(OptionalDouble.empty(), Map.of(), Position.NONE);

    static Populations read(Node node, Inputs inputs, Problems problems) {
        if (!(node instanceof Node.Mapping keys)) {
            return new Populations(OptionalDouble.of(people(node)), Map.of(), node.position());
        }
        if (keys.find("file").isPresent() || keys.find("column").isPresent()) {
            return new Populations(
                    OptionalDouble.empty(), PopulationTable.read(keys, inputs, problems), node.position());
        }
        Map<String, Double> listed = new LinkedHashMap<>();
        keys.entries().forEach(entry -> problems.check(() -> listed.put(entry.key(), people(entry.value()))));
        return new Populations(OptionalDouble.empty(), listed, node.position());
    }

    private static double people(Node node) {
        if (node.asNumber() <= 0) {
            throw new InvalidInputException(
                    node.position(), "a population must be above 0, but found '" + node.asText() + "'");
        }
        return node.asNumber();
    }

    /**
     * Returns the people of those regions that have any.
     *
     * @param ofSources the populations in the data's own files, which count where the scenario gives none
     */
    Map<String, Double> of(List<String> regions, Map<String, Double> ofSources, Problems problems) {
        Names names = new Names(byRegion.keySet());
        Map<String, Double> people = new HashMap<>();
        for (String region : regions) {
            Optional<Double> given = each.isPresent()
                    ? Optional.of(each.getAsDouble())
                    : names.find(region).map(byRegion::get);
            given.or(() -> Optional.ofNullable(ofSources.get(region))).ifPresent(count -> people.put(region, count));
        }
        List<String> lacking =
                regions.stream().filter(region -> !people.containsKey(region)).toList();
        if (!lacking.isEmpty() && !equals(NONE)) {
            String listed = people.isEmpty() ? ". It has " + Names.some(List.copyOf(byRegion.keySet())) : "";
            problems.warning(
                    position,
                    "population has nothing for " + Names.some(lacking) + ", so models that need one are skipped there"
                            + listed);
        }
        return people;
    }
}
