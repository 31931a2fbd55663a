package org.epiloom.data.source;

import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epiloom.api.option.Node;
import org.epiloom.data.table.Keywords;

/**
 * Matches a signal that a cell names, in any letter case, to the name by which models and the scenario know it.
 *
 * @param words the words of the scenario that could name a signal
 */
public record SignalSpelling(Set<String> words) {
    static final SignalSpelling STANDARD = new SignalSpelling(Set.of());

    private static final Set<String> STANDARD_NAMES = Set.of("cases", "deaths", "recoveries", "admissions", "active");

    /** Gathers the words of the keys that refer to signals. */
    public static SignalSpelling of(Node.Mapping scenario) {
        return new SignalSpelling(Stream.of("target", "models", "repair")
                .flatMap(key -> scenario.find(key).stream())
                .flatMap(SignalSpelling::texts)
                .flatMap(text -> Stream.concat(Stream.of(text), Arrays.stream(text.split("[^\\p{L}\\p{N}_]+"))))
                .collect(Collectors.toCollection(TreeSet::new)));
    }

    private static Stream<String> texts(Node node) {
        if (node instanceof Node.Mapping keys) {
            return keys.entries().stream()
                    .filter(entry -> !entry.key().equals("name"))
                    .flatMap(entry -> Stream.concat(Stream.of(entry.key()), texts(entry.value())));
        }
        if (node instanceof Node.Sequence list) {
            return list.asList().stream().flatMap(SignalSpelling::texts);
        }
        return node instanceof Node.Text text ? Stream.of(text.text()) : Stream.empty();
    }

    /** Returns the cell's own spelling if the scenario uses that, and else a standard name's or the scenario's. */
    String of(String cell) {
        String lower = Keywords.plain(cell).toLowerCase(Locale.ROOT);
        if (words.contains(cell)) {
            return cell;
        }
        return words.stream()
                .filter(lower::equalsIgnoreCase)
                .findFirst()
                .filter(word -> !STANDARD_NAMES.contains(lower) || !words.contains(lower))
                .orElse(STANDARD_NAMES.contains(lower) ? lower : cell);
    }
}
