package org.epiloom.models.standard.hub;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.epiloom.api.data.Period;
import org.epiloom.api.option.Node;

/**
 * Which rows of a table of forecasts are wanted, and what a table cannot say of itself.
 *
 * @param where the conditions that a row must meet
 * @param regionColumn the column of places, if it is not {@code location}
 * @param timeUnit what a horizon counts, where neither a target's name nor its date shows that
 */
record Selection(List<Condition> where, Optional<String> regionColumn, Optional<Period> timeUnit) {
    /**
     * A column with the values that are wanted of it.
     *
     * @param values compared in any letter case
     */
    record Condition(String column, Set<String> values) {
        static List<Condition> read(Node where) {
            return where.asMapping().entries().stream()
                    .map(entry -> {
                        Set<String> values = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
                        entry.value().asList().forEach(value -> values.add(value.asText()));
                        return new Condition(entry.key(), values);
                    })
                    .toList();
        }
    }

    /** Returns whether the conditions choose the target, which then needs no guessing. */
    boolean choosesTarget() {
        return where.stream().anyMatch(condition -> condition.column().equalsIgnoreCase("target"));
    }
}
