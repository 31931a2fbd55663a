package org.epiloom.models.standard.hub;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.epiloom.api.data.UsState;

/** Finds a scenario's regions among a file's locations, by code or by name. */
final class Locations {
    private static final Pattern NUMERIC_CODE = Pattern.compile("0*(\\d+?)(\\.0)?");

    private final Set<String> codes = new HashSet<>();
    private final Map<String, Set<String>> byCode = new HashMap<>();
    private final Map<String, Set<String>> byName = new HashMap<>();

    /** Records a location, and returns its code. */
    String add(String code, String name) {
        if (codes.add(code)) {
            byCode.computeIfAbsent(key(code), key -> new HashSet<>()).add(code);
            byName.computeIfAbsent(key(name), key -> new HashSet<>()).add(code);
        }
        return code;
    }

    /** Returns the code for a region, unless there is none or more than one. */
    Optional<String> find(String region) {
        if (codes.contains(region)) {
            return Optional.of(region);
        }
        String key = key(region);
        return only(byCode, key).or(() -> asState(key)).or(() -> only(byName, key));
    }

    /** One side must be the FIPS code: by letters alone, Georgia would match GA, which is also Gabon. */
    private Optional<String> asState(String key) {
        return UsState.called(key).stream()
                .flatMap(state -> key(state.fips()).equals(key)
                        ? Stream.of(state.postal(), state.name())
                        : Stream.of(state.fips()))
                .flatMap(alias -> only(byCode, key(alias)).stream())
                .findFirst();
    }

    private static Optional<String> only(Map<String, Set<String>> index, String key) {
        Set<String> found = index.getOrDefault(key, Set.of());
        return found.size() == 1 ? found.stream().findFirst() : Optional.empty();
    }

    /** Spreadsheets write the code 01 as 1 or 1.0. */
    private static String key(String text) {
        Matcher number = NUMERIC_CODE.matcher(text);
        return number.matches() ? number.group(1) : text.toLowerCase(Locale.ROOT);
    }
}
