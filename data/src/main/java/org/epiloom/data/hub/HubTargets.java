package org.epiloom.data.hub;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.epiloom.api.data.UsState;
import org.epiloom.data.table.Header;

/** What the columns mean in a hub's target data, and in the output of {@code epiloom data}, which has the same form. */
public record HubTargets(Header header) {
    /** The columns that such a table always has, with alternatives parted by {@code |}. */
    public static final List<String> SIGNATURE =
            List.of("location", "target_end_date|date|truth_date", "observation|value|oracle_value");

    private static final Set<String> NATION = Set.of("US", "United States");
    private static final Pattern LEVEL = Pattern.compile(
            "(?i).*\\b(prop|rate|perc|percent|pct|active|hospitali[sz]ed|beds?|occupancy|prevalence)\\b.*");
    private static final Pattern TOTAL = Pattern.compile("(?i).*\\bcum(ulative)?\\b.*");

    public Optional<String> values() {
        return first("observation", "oracle_value", "value");
    }

    public Optional<String> dates() {
        return first("target_end_date", "date", "truth_date", "target_date");
    }

    public Optional<String> regions() {
        return first("location_name", "location");
    }

    /** Returns the column that says which target a row is of. */
    public Optional<String> selector() {
        return first("target", "signal");
    }

    public boolean holdsForecasts() {
        return values().equals(Optional.of("value"))
                && first("output_type", "quantile").isPresent();
    }

    /** An oracle repeats each observation for every horizon, and has other kinds of row for categories. */
    public boolean isOracle() {
        return values().equals(Optional.of("oracle_value"));
    }

    /** Returns an output type whose rows in an oracle are the observations themselves. */
    public Optional<String> observedOutputType() {
        return first("output_type").stream()
                .flatMap(column -> header.distinct(column).stream())
                .filter(Set.of("quantile", "mean", "median", "sample")::contains)
                .findFirst();
    }

    /** Returns the targets that are series in time. */
    public List<String> targets() {
        return header.distinct(selector().orElseThrow()).stream()
                .filter(target -> !target.endsWith("rate change") && !target.startsWith("peak "))
                .toList();
    }

    /** Returns the kind of signal that a target's name speaks of, as a scenario writes it. */
    public static String kind(String words) {
        return LEVEL.matcher(words).matches() ? "current" : TOTAL.matcher(words).matches() ? "cumulative" : "new";
    }

    public static boolean isNation(String code) {
        return NATION.contains(code);
    }

    /** Postal codes show nothing, since CA and DE are countries too. */
    public static boolean isInNation(String code) {
        return code.matches("\\d{1,5}")
                || (code.length() > 2 && UsState.called(code).isPresent());
    }

    private Optional<String> first(String... columns) {
        return Arrays.stream(columns).filter(header::has).findFirst();
    }
}
