package org.epiloom.models.standard.hub;

import java.util.Optional;

/** The kinds of row that are replayed, best first as a source of the point forecast. */
enum Output {
    QUANTILE,
    MEDIAN,
    POINT,
    MEAN;

    static Optional<Output> named(String type) {
        for (Output output : values()) {
            if (output.name().equalsIgnoreCase(type)) {
                return Optional.of(output);
            }
        }
        return Optional.empty();
    }
}
