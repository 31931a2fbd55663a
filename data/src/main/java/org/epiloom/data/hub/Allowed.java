package org.epiloom.data.hub;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epiloom.api.option.Node;

/**
 * The values that a hub takes in one column.
 *
 * @param required those that a submission must have
 * @param optional the others
 */
record Allowed(List<String> required, List<String> optional) {
    static final Allowed NONE = new Allowed(List.of(), List.of());

    static Allowed read(Node.Mapping keys) {
        return new Allowed(JsonFile.texts(keys, "required"), JsonFile.texts(keys, "optional"));
    }

    static Allowed optional(List<String> values) {
        return new Allowed(List.of(), values);
    }

    /** Returns the values, less the NA by which older hubs mark a column that does not apply. */
    List<String> all() {
        return Stream.concat(required.stream(), optional.stream())
                .filter(value -> !value.equals("NA"))
                .distinct()
                .toList();
    }

    /** Returns the values that are dates. */
    NavigableSet<LocalDate> dates() {
        return all().stream().flatMap(value -> date(value).stream()).collect(Collectors.toCollection(TreeSet::new));
    }

    /** Returns the date with which some text begins. */
    static Optional<LocalDate> date(String text) {
        int length = "2020-11-07".length();
        try {
            return text.length() < length ? Optional.empty() : Optional.of(LocalDate.parse(text.substring(0, length)));
        } catch (DateTimeParseException other) {
            return Optional.empty();
        }
    }
}
