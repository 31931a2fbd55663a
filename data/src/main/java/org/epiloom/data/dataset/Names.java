package org.epiloom.data.dataset;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.epiloom.data.table.Header;
import org.epiloom.data.table.Keywords;

/** Finds a region by its name, or by one that differs only in letter case and spaces if no other does. */
final class Names {
    private final Set<String> exact;
    private final Map<String, List<String>> alike;

    Names(Collection<String> names) {
        exact = new HashSet<>(names);
        alike = names.stream().collect(Collectors.groupingBy(Header::key, LinkedHashMap::new, Collectors.toList()));
    }

    Optional<String> find(String name) {
        if (exact.contains(name)) {
            return Optional.of(name);
        }
        return Optional.ofNullable(alike.get(Header.key(name)))
                .filter(found -> found.size() == 1)
                .map(found -> found.get(0));
    }

    /** Returns some names that differ only in letter case, spaces or a closing full stop, if there are any. */
    Optional<List<String>> lookalikes() {
        Map<String, List<String>> groups = new LinkedHashMap<>();
        alike.forEach((key, names) -> groups.computeIfAbsent(Keywords.plain(key), plain -> new ArrayList<>())
                .addAll(names));
        return groups.values().stream().filter(names -> names.size() > 1).findFirst();
    }

    /** Returns the first few names, and how many more there are. */
    static String some(List<String> names) {
        int shown = 3;
        return names.size() <= shown + 1
                ? String.join("; ", names)
                : String.join("; ", names.subList(0, shown)) + "; and " + (names.size() - shown) + " more";
    }
}
