package org.epiloom.data.hub;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.epiloom.api.data.UsState;

/** Finds a run's regions among a hub's locations, by code or by name. */
public final class HubLocations {
    private static final String NATION = "US";
    private static final Set<String> NATION_NAMES = Set.of("us", "usa", "united states");

    private final List<String> codes;
    private final Map<String, String> names;
    private final boolean ofStates;
    private final Map<String, Optional<String>> found = new HashMap<>();

    /** Takes the hub's codes, and names by code. */
    HubLocations(List<String> codes, Map<String, String> names) {
        this.codes = codes;
        this.names = names;
        ofStates = codes.stream()
                .allMatch(code -> code.equals(NATION) || UsState.called(code).isPresent());
    }

    /** Returns a region's code, unless it has none or several. In a hub without places, every region has empty text. */
    Optional<String> find(String region) {
        return codes.isEmpty() ? Optional.of("") : found.computeIfAbsent(region, this::search);
    }

    /** Returns the code of the nation, if the hub takes it beside other places. */
    Optional<String> nation() {
        return Optional.of(NATION).filter(code -> codes.size() > 1 && codes.contains(code));
    }

    /** Returns what is compared of a code. Spreadsheets drop leading zeros. */
    public static String plainCode(String code) {
        return code.toLowerCase(Locale.ROOT).replaceFirst("^0+(?=\\d+$)", "");
    }

    private Optional<String> search(String region) {
        return only(region::equals)
                .or(() -> only(code -> plainCode(code).equals(plainCode(region))))
                .or(() -> only(code -> region.equalsIgnoreCase(names.get(code))))
                .or(() -> only(code -> code.equals(NATION) && NATION_NAMES.contains(region.toLowerCase(Locale.ROOT))))
                .or(() -> only(code -> ofStates
                        && UsState.called(region).isPresent()
                        && UsState.called(region).equals(UsState.called(code))));
    }

    private Optional<String> only(Predicate<String> test) {
        List<String> matches = codes.stream().filter(test).toList();
        return matches.size() == 1 ? Optional.of(matches.get(0)) : Optional.empty();
    }
}
