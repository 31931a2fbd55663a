package org.epiloom.data.hub;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.epiloom.api.data.Period;
import org.epiloom.api.option.Node;

/** One thing that a hub asks to have forecast, with the tasks that ask for it. */
public final class HubTarget {
    private static final List<String> REGION_COLUMNS =
            List.of("location", "region", "state", "county", "country", "geo_value");
    private static final Pattern WHOLE_POPULATION = Pattern.compile("(?i)all.*|total|overall|0-1\\d\\d|00?\\+");
    private static final Pattern SHARE = Pattern.compile("(?i).*(percent|proportion|%).*");

    private final String id;
    private final String name;
    private final String units;
    private final Map<String, String> keys;
    private final Optional<Period> period;
    private final List<ModelTask> tasks = new ArrayList<>();

    /**
     * Starts with no tasks.
     *
     * @param keys the values by which its rows are known
     * @param period its step, unless it is no series in time
     */
    HubTarget(String id, String name, String units, Map<String, String> keys, Optional<Period> period) {
        this.id = id;
        this.name = name;
        this.units = units;
        this.keys = keys;
        this.period = period;
    }

    static HubTarget read(Node.Mapping metadata) {
        Map<String, String> keys = new LinkedHashMap<>();
        JsonFile.mapping(metadata, "target_keys")
                .entries()
                .forEach(key -> keys.put(key.key(), key.value().asList().get(0).asText()));
        boolean stepsAhead = metadata.find("is_step_ahead").map(Node::asFlag).orElse(true);
        return new HubTarget(
                metadata.get("target_id").asText(),
                JsonFile.text(metadata, "target_name"),
                JsonFile.text(metadata, "target_units"),
                keys,
                Arrays.stream(Period.values())
                        .filter(step ->
                                stepsAhead && step.name().equalsIgnoreCase(JsonFile.text(metadata, "time_unit")))
                        .findFirst());
    }

    void add(ModelTask task) {
        tasks.add(task);
    }

    List<ModelTask> tasks() {
        return Collections.unmodifiableList(tasks);
    }

    public String id() {
        return id;
    }

    /** Returns the id with the hub's longer name. */
    public String title() {
        return "'" + id + "'" + (name.isEmpty() ? "" : " (" + name + ")");
    }

    public Map<String, String> keys() {
        return Collections.unmodifiableMap(keys);
    }

    /** Returns whether it is a number in each period, which is all that a scenario can forecast. */
    boolean isSeries() {
        return period.isPresent()
                && tasks.stream().anyMatch(task -> OutputType.NUMERIC.stream().anyMatch(task.outputs()::containsKey));
    }

    public Period period() {
        return period.orElseThrow();
    }

    /** Returns whether its values are new events. Totals are scored as levels, since their quantiles cannot be differenced. */
    public boolean isIncidence() {
        return HubTargets.kind(id.replace('_', ' ')).equals("new")
                && !SHARE.matcher(units).matches();
    }

    /** Returns the column that names places, if it has one. */
    public Optional<String> regionColumn() {
        return REGION_COLUMNS.stream()
                .filter(column -> !values(column).isEmpty())
                .findFirst();
    }

    public List<String> locations() {
        return regionColumn().map(this::values).orElse(List.of());
    }

    /** Returns the quantile levels that forecasts have in every round, or none if the hub takes no quantiles. */
    public List<Double> levels() {
        List<List<Double>> all = tasks.stream()
                .flatMap(task -> task.output(OutputType.QUANTILE).stream())
                .map(OutputType::usualLevels)
                .toList();
        return all.stream()
                .limit(1)
                .flatMap(List::stream)
                .filter(level -> all.stream().allMatch(levels -> levels.contains(level)))
                .toList();
    }

    public boolean hasTargetDates() {
        return tasks.stream().allMatch(task -> task.endColumn().isPresent());
    }

    /**
     * Returns the further columns that divide it, such as an age group, each with its values. One that stands for the
     * whole population comes first.
     */
    public Map<String, List<String>> divisions() {
        Map<String, List<String>> divisions = new LinkedHashMap<>();
        for (ModelTask task : tasks) {
            Set<String> known = new HashSet<>(keys.keySet());
            known.addAll(List.of(task.dateColumn(), ModelTask.HORIZON));
            task.endColumn().ifPresent(known::add);
            regionColumn().ifPresent(known::add);
            task.columns().keySet().stream()
                    .filter(column -> !known.contains(column) && !values(column).isEmpty())
                    .forEach(column -> divisions.put(
                            column,
                            values(column).stream()
                                    .sorted(Comparator.comparing(value ->
                                            !WHOLE_POPULATION.matcher(value).matches()))
                                    .toList()));
        }
        return divisions;
    }

    private List<String> values(String column) {
        return tasks.stream()
                .flatMap(task -> task.allowed(column).all().stream())
                .distinct()
                .toList();
    }

    /** Returns how many words of a name, such as a file's or a column's, speak of this target. */
    int likeness(String text) {
        List<String> own = words(id + " " + name);
        return (int) words(text).stream()
                .filter(word -> own.stream()
                        .anyMatch(other -> word.equals(other)
                                || (Math.min(word.length(), other.length()) >= 3
                                        && (word.startsWith(other) || other.startsWith(word)))))
                .count();
    }

    private static List<String> words(String text) {
        return Pattern.compile("[^a-z0-9]+")
                .splitAsStream(text.toLowerCase(Locale.ROOT).replaceAll("sars.?cov.?2", "covid"))
                .filter(word -> !word.isEmpty())
                .toList();
    }
}
