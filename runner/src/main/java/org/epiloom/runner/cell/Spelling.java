package org.epiloom.runner.cell;

import java.time.DayOfWeek;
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
 * @param weekEnds the scenario's last day of the week, if it gives one
 */
public record Spelling(
        Optional<Decimal> decimal,
        Optional<DatePattern> dateFormat,
        Set<String> missing,
        Optional<DayOfWeek> weekEnds) {
    /** The values of the key {@code decimal}. */
    public static final List<String> DECIMALS = List.of("point", "comma");

    /** Nothing said. */
    public static final Spelling UNSAID = new Spelling(Optional.empty(), Optional.empty(), Set.of(), Optional.empty());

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
    public static Spelling read(Node.Mapping settings, Optional<DayOfWeek> weekEnds) {
        return new Spelling(
                settings.find("decimal")
                        .map(node -> Decimal.valueOf(
                                node.asChoice("decimal mark", DECIMALS).toUpperCase(Locale.ROOT))),
                settings.find("date_format").map(DatePattern::read),
                settings.find("missing").stream()
                        .flatMap(node -> node.asList().stream())
                        .map(node -> node.asText().toLowerCase(Locale.ROOT))
                        .collect(Collectors.toUnmodifiableSet()),
                weekEnds);
    }

    public boolean isMissing(String text) {
        String lower = text.toLowerCase(Locale.ROOT);
        return MISSING.contains(lower) || missing.contains(lower);
    }
}
