package org.epiloom.data.hub;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * Finds what a round asks for and a file lacks.
 *
 * @param header the file's columns
 * @param rows its rows, less their values
 */
record RequiredRows(SubmissionRules rules, LocalDate round, List<String> header, Collection<List<String>> rows) {
    /** Returns a phrase for each kind of row that is missing. */
    List<String> missing() {
        List<String> missing = new ArrayList<>();
        for (ModelTask task : rules.tasks(rules.target(), round)) {
            task.outputs().values().stream()
                    .filter(type -> type.required() && !type.name().equals(OutputType.SAMPLE))
                    .filter(type -> !values("output_type").contains(type.name()))
                    .forEach(type -> missing.add("the required output type " + type.name()
                            + (type.name().equals(OutputType.MEAN)
                                    ? ". For it, run the scenario with samples: 1000"
                                    : "")));
            task.columns().forEach((column, allowed) -> {
                if (!column.equals(task.dateColumn()) && !rules.target().keys().containsKey(column)) {
                    absent(column, allowed).ifPresent(missing::add);
                }
            });
        }
        rules.all().stream()
                .filter(other -> !other.equals(rules.target()) && isRequired(other))
                .forEach(other -> missing.add("the required target " + other.title()));
        rules.target().regionColumn().ifPresent(column -> rules.locations()
                .nation()
                .filter(nation -> !values(column).contains(nation))
                .ifPresent(nation ->
                        missing.add("the national forecast. For it, put " + nation + " among the scenario's regions")));
        return missing;
    }

    /** A required value must be there for each place, and not just somewhere. */
    private Optional<String> absent(String column, Allowed allowed) {
        List<String> required =
                allowed.all().stream().filter(allowed.required()::contains).toList();
        Map<String, Set<String>> byPlace = new HashMap<>();
        int place = rules.target()
                .regionColumn()
                .filter(regions -> !regions.equals(column))
                .map(header::indexOf)
                .orElse(-1);
        rows.forEach(row -> byPlace.computeIfAbsent(place < 0 ? "" : row.get(place), absent -> new HashSet<>())
                .add(row.get(header.indexOf(column))));
        List<String> absent = required.stream()
                .filter(value -> !byPlace.values().stream().allMatch(present -> present.contains(value)))
                .toList();
        return absent.isEmpty() ? Optional.empty() : Optional.of("the required " + column + " " + Export.some(absent));
    }

    private boolean isRequired(HubTarget other) {
        return rules.tasks(other, round).stream()
                .anyMatch(task -> task.outputs().values().stream().anyMatch(OutputType::required)
                        && other.keys().entrySet().stream()
                                .allMatch(key ->
                                        task.allowed(key.getKey()).required().contains(key.getValue())));
    }

    private Set<String> values(String column) {
        return rows.stream().map(row -> row.get(header.indexOf(column))).collect(Collectors.toSet());
    }
}
