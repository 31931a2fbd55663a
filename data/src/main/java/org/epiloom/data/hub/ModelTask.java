package org.epiloom.data.hub;

import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.stream.Stream;
import org.epiloom.api.option.Node;

/**
 * One entry of {@code model_tasks} in a hub's tasks.json, with what its block of rounds says.
 *
 * @param roundId the column whose values name the rounds, or else the one round's own name
 * @param due the last day for a submission, in days after the round's date, where the hub says so
 * @param columns the values allowed in each task-id column
 */
record ModelTask(String roundId, Optional<Integer> due, Map<String, Allowed> columns, Map<String, OutputType> outputs) {
    static final String HORIZON = "horizon";
    static final String REFERENCE_DATE = "reference_date";

    /** In the order in which {@code hub-file} looks for them. */
    private static final List<String> DATE_COLUMNS = List.of("origin_date", REFERENCE_DATE, "forecast_date");

    static ModelTask read(Node.Mapping round, Node.Mapping task) {
        Map<String, Allowed> columns = new LinkedHashMap<>();
        task.get("task_ids")
                .asMapping()
                .entries()
                .forEach(column ->
                        columns.put(column.key(), Allowed.read(column.value().asMapping())));
        Map<String, OutputType> outputs = new LinkedHashMap<>();
        task.get("output_type")
                .asMapping()
                .entries()
                .forEach(type -> outputs.put(
                        type.key(), OutputType.read(type.key(), type.value().asMapping())));
        Node.Mapping window = JsonFile.mapping(round, "submissions_due");
        ModelTask undated = new ModelTask(round.get("round_id").asText(), Optional.empty(), columns, outputs);
        return JsonFile.text(window, "relative_to").equals(undated.dateColumn())
                ? new ModelTask(
                        undated.roundId, Optional.of(window.get("end").asInteger(-10_000, 10_000)), columns, outputs)
                : undated;
    }

    Allowed allowed(String column) {
        return columns.getOrDefault(column, Allowed.NONE);
    }

    /** Returns the column that dates a round. */
    String dateColumn() {
        return DATE_COLUMNS.stream().filter(columns::containsKey).findFirst().orElse(roundId);
    }

    Optional<String> endColumn() {
        return Stream.of("target_end_date", "target_date")
                .filter(columns::containsKey)
                .findFirst();
    }

    NavigableSet<LocalDate> rounds() {
        return (columns.containsKey(dateColumn()) ? allowed(dateColumn()) : Allowed.optional(List.of(roundId))).dates();
    }

    /** Returns what a file of a round begins with. */
    String roundName(LocalDate round) {
        return columns.containsKey(roundId) ? round.toString() : roundId;
    }

    List<Integer> horizons() {
        return allowed(HORIZON).all().stream()
                .map(horizon -> new Node.Text(horizon).asInteger(-100_000, 100_000))
                .toList();
    }

    Optional<OutputType> output(String type) {
        return Optional.ofNullable(outputs.get(type));
    }
}
