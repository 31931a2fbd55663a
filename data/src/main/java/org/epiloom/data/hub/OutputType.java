package org.epiloom.data.hub;

import java.util.List;
import java.util.Optional;
import org.epiloom.api.option.Node;

/**
 * One form in which a hub takes forecasts, such as quantiles.
 *
 * @param ids the quantiles' levels, or before schema 3 the samples' numbers
 * @param whole whether values must be whole numbers
 * @param sampling for samples, how many there must be and what one of them spans
 */
record OutputType(
        String name, boolean required, Allowed ids, boolean whole, double lowest, double highest, Sampling sampling) {
    static final String QUANTILE = "quantile";
    static final String SAMPLE = "sample";
    static final String MEDIAN = "median";
    static final String MEAN = "mean";

    /** The forms whose values are in the target's own units. */
    static final List<String> NUMERIC = List.of(QUANTILE, SAMPLE, MEDIAN, MEAN);

    /**
     * What a hub asks of samples.
     *
     * @param unit the columns in which the rows of one sample agree; none where the hub does not say
     */
    record Sampling(int fewest, int most, List<String> unit) {}

    /** Reads any version of the schema. Before 4, a type was required if any of its ids was. */
    static OutputType read(String name, Node.Mapping keys) {
        Allowed ids =
                Allowed.read(JsonFile.mapping(keys, keys.find("type_id").isPresent() ? "type_id" : "output_type_id"));
        Node.Mapping samples = JsonFile.mapping(keys, "output_type_id_params");
        Node.Mapping value = JsonFile.mapping(keys, "value");
        return new OutputType(
                name,
                keys.find("is_required")
                        .or(() -> samples.find("is_required"))
                        .map(Node::asFlag)
                        .orElse(!ids.required().isEmpty()),
                ids,
                JsonFile.text(value, "type").equals("integer"),
                value.find("minimum").map(Node::asNumber).orElse(Double.NEGATIVE_INFINITY),
                value.find("maximum").map(Node::asNumber).orElse(Double.POSITIVE_INFINITY),
                new Sampling(
                        count(samples, "min_samples_per_task")
                                .orElse(ids.required().size()),
                        count(samples, "max_samples_per_task").orElse(ids.all().size()),
                        JsonFile.texts(samples, "compound_taskid_set")));
    }

    private static Optional<Integer> count(Node.Mapping keys, String key) {
        return keys.find(key).map(node -> node.asInteger(0, Integer.MAX_VALUE));
    }

    /** Returns the levels that every forecast has: the required ones, or all where none is. */
    List<Double> usualLevels() {
        return (ids.required().isEmpty() ? ids.all() : ids.required())
                .stream().map(level -> new Node.Text(level).asNumber()).sorted().toList();
    }

    /** Returns the id under which the hub takes a level, if it does. */
    Optional<String> level(double level) {
        return ids.all().stream()
                .filter(id -> Math.abs(new Node.Text(id).asNumber() - level) < 1e-9)
                .findFirst();
    }
}
