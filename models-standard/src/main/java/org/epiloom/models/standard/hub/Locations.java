package org.epiloom.models.standard.hub;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds a scenario's regions among a file's locations, by code or by name. */
final class Locations {
    private static final Pattern NUMERIC_CODE = Pattern.compile("0*(\\d+?)(\\.0)?");

    /** The US hubs give states by FIPS code, and most surveillance files by postal code or name. */
    private static final List<List<String>> STATES = Arrays.stream("""
            01 AL Alabama; 02 AK Alaska; 04 AZ Arizona; 05 AR Arkansas; 06 CA California; 08 CO Colorado;
            09 CT Connecticut; 10 DE Delaware; 11 DC District of Columbia; 12 FL Florida; 13 GA Georgia; 15 HI Hawaii;
            16 ID Idaho; 17 IL Illinois; 18 IN Indiana; 19 IA Iowa; 20 KS Kansas; 21 KY Kentucky; 22 LA Louisiana;
            23 ME Maine; 24 MD Maryland; 25 MA Massachusetts; 26 MI Michigan; 27 MN Minnesota; 28 MS Mississippi;
            29 MO Missouri; 30 MT Montana; 31 NE Nebraska; 32 NV Nevada; 33 NH New Hampshire; 34 NJ New Jersey;
            35 NM New Mexico; 36 NY New York; 37 NC North Carolina; 38 ND North Dakota; 39 OH Ohio; 40 OK Oklahoma;
            41 OR Oregon; 42 PA Pennsylvania; 44 RI Rhode Island; 45 SC South Carolina; 46 SD South Dakota;
            47 TN Tennessee; 48 TX Texas; 49 UT Utah; 50 VT Vermont; 51 VA Virginia; 53 WA Washington;
            54 WV West Virginia; 55 WI Wisconsin; 56 WY Wyoming; 60 AS American Samoa; 66 GU Guam;
            69 MP Northern Mariana Islands; 72 PR Puerto Rico; 78 VI Virgin Islands""".split(";"))
            .map(state -> Arrays.stream(state.strip().split(" ", 3))
                    .map(Locations::key)
                    .toList())
            .toList();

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
        return STATES.stream()
                .filter(state -> state.contains(key))
                .flatMap(state -> state.get(0).equals(key) ? state.stream() : Stream.of(state.get(0)))
                .flatMap(alias -> only(byCode, alias).stream())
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
