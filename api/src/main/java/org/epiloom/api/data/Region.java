package org.epiloom.api.data;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;

/**
 * One place's data.
 *
 * @param name the place's name or code, as in the data
 * @param population its people, if known
 * @param signals its series by name; a signal with no value here up to the origin is absent
 */
public record Region(String name, OptionalDouble population, Map<String, Series> signals) {
    /** Copies the signals, sorted by name. */
    public Region {
        signals = Collections.unmodifiableMap(new TreeMap<>(signals));
    }

    /** Returns a signal's series, if the region has one. */
    public Optional<Series> signal(String signal) {
        return Optional.ofNullable(signals.get(signal));
    }
}
