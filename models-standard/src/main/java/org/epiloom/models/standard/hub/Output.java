package org.epiloom.models.standard.hub;

import java.util.List;
import java.util.Optional;

/** The kinds of row that are replayed. */
enum Output {
    QUANTILE,
    MEDIAN,
    POINT,
    MEAN,
    SAMPLE;

    private static final List<Output> ALL = List.of(values());

    static Optional<Output> named(String type) {
        for (Output output : ALL) {
            if (output.name().equalsIgnoreCase(type)) {
                return Optional.of(output);
            }
        }
        return Optional.empty();
    }
}
