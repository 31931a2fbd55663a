package org.epiloom.data.cell;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.epiloom.api.option.Node;

/**
 * What a scenario says about how a table's cells are written.
 *
 * @param missing further spellings of a missing value, in lower case
 */
public record Spelling(
        Optional<Decimal> decimal, Optional<DatePattern> dateFormat, Set<String> missing, DateHabits habits) {
    /** The values of the key {@code decimal}. */
    public static final List<String> DECIMALS = List.of("point", "comma");

    private static final Set<String> MISSING = Set.of(
            "",
            "na",
            "n/a",
            "n.a.",
            "n.a",
            "#n/a",
            "#na",
            "<na>",
            "#nv",
            "nan",
            "nat",
            "null",
            "(null)",
            "\\n",
            "none",
            "missing",
            "unknown",
            "not available",
            "not reported",
            "no data",
            "nr",
            "nd",
            "n/d",
            "n.d.",
            "k.a.",
            "x",
            "?",
            "*",
            ":",
            ".",
            "..",
            "...",
            "…",
            "-",
            "--",
            "---",
            "–",
            "—");

    /** Reads the keys {@code decimal}, {@code date_format} and {@code missing}. */
    public static Spelling read(Node.Mapping settings, DateHabits habits) {
        return new Spelling(
                settings.find("decimal")
                        .map(node -> Decimal.valueOf(
                                node.asChoice("decimal mark", DECIMALS).toUpperCase(Locale.ROOT))),
                settings.find("date_format").map(DatePattern::read),
                settings.find("missing").stream()
                        .flatMap(node -> node.asList().stream())
                        .map(node -> node.asText().toLowerCase(Locale.ROOT))
                        .collect(Collectors.toUnmodifiableSet()),
                habits);
    }

    public boolean isMissing(String text) {
        String lower = text.toLowerCase(Locale.ROOT);
        return MISSING.contains(lower) || missing.contains(lower);
    }
}
