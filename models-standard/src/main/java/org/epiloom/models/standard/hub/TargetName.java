package org.epiloom.models.standard.hub;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.epiloom.api.data.Period;

/**
 * A hub's name for what it forecasts, without the horizon: "2 wk ahead inc death" is "wk inc death".
 *
 * @param words the name's words, in lower case
 */
record TargetName(List<String> words) {
    private static final Pattern HORIZON = Pattern.compile("^-?\\d+ (wk|day) ahead\\b");
    private static final Map<String, List<String>> SIGNALS = Map.of(
            "cases", List.of("case", "cases"),
            "deaths", List.of("death", "deaths"),
            "admissions", List.of("hosp", "admissions", "hospitalizations", "hospitalisations"),
            "recoveries", List.of("recoveries"),
            "active", List.of("active"));

    static TargetName parse(String text) {
        String name = HORIZON.matcher(text.toLowerCase(Locale.ROOT)).replaceFirst("$1");
        return new TargetName(Arrays.stream(name.split("[\\s_]+"))
                .filter(word -> !word.isEmpty())
                .toList());
    }

    Optional<Period> period() {
        if (hasAny(List.of("wk", "weekly"))) {
            return Optional.of(Period.WEEK);
        }
        return hasAny(List.of("day", "daily")) ? Optional.of(Period.DAY) : Optional.empty();
    }

    boolean isCumulative() {
        return hasAny(List.of("cum", "cumulative"));
    }

    /** Returns whether it is a number of people in one period, and no total, rate or peak. */
    boolean isCount() {
        return !isCumulative() && !hasAny(List.of("rate", "prop", "pct", "perc", "peak"));
    }

    /** Returns whether it speaks of a signal. A file without targets speaks of any. */
    boolean names(String signal) {
        return words.isEmpty() || includes(parse(signal)) || hasAny(SIGNALS.getOrDefault(signal, List.of()));
    }

    /** Returns whether it speaks of one standard signal while the scenario's target is another. */
    boolean contradicts(String signal) {
        return SIGNALS.containsKey(signal)
                && !names(signal)
                && SIGNALS.keySet().stream().anyMatch(this::names);
    }

    boolean includes(TargetName part) {
        return words.containsAll(part.words);
    }

    private boolean hasAny(List<String> wanted) {
        return !Collections.disjoint(words, wanted);
    }

    @Override
    public String toString() {
        return String.join(" ", words);
    }
}
