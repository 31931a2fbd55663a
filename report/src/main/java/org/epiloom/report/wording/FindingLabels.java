package org.epiloom.report.wording;

import com.google.common.collect.ImmutableMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.epiloom.api.model.Finding;

/** Findings in words. A name that is not one of ours stays as its author wrote it. */
public final class FindingLabels {
    private static final Map<String, String> LABELS = Map.ofEntries(
            Map.entry("R0", "Basic reproduction number (R0)"),
            Map.entry("peak_date", "Peak date"),
            Map.entry("peak_day", "Days to the highest point"),
            Map.entry("peak_value", "Peak height"),
            Map.entry("peak_shift_days", "Peak delayed by"),
            Map.entry("peak_change", "Change in peak height"),
            Map.entry("extinction_probability", "Chance of dying out early"),
            Map.entry("equilibrium_date", "Equilibrium date"),
            Map.entry("neighbours", "Neighbouring regions"),
            Map.entry("isolated", "Isolated"),
            Map.entry("chain_period", "Period of the Markov chain"),
            Map.entry("log_likelihood", "Log-likelihood"),
            Map.entry("log_likelihood_se", "Standard error of the log-likelihood"),
            Map.entry("R0_local", "Local reproduction number"),
            Map.entry("infected_noise_sd", "Daily chance change in the infected (SD of the log)"),
            Map.entry("aic", "Akaike information criterion (AIC)"),
            Map.entry("divergences", "Divergent steps of the sampler"));

    private static final Pattern AVERTED = Pattern.compile("(.+)_averted");

    /** Families of names, and how each is put. */
    private static final Map<Pattern, Function<MatchResult, String>> FAMILIES = ImmutableMap.of(
            Pattern.compile("(.+)_total"),
            name -> "Total " + name.group(1),
            Pattern.compile("(.+)\\[(.+)]_averted"),
            name -> Phrases.opening(name.group(1)) + " averted (" + name.group(2) + ")",
            AVERTED,
            name -> Phrases.opening(name.group(1)) + " averted",
            Pattern.compile("weight\\[(.+)]"),
            name -> "Weight of " + name.group(1),
            Pattern.compile("drift_sd\\[(.+)]"),
            name -> "Daily drift of " + name.group(1) + " (SD of the log)",
            Pattern.compile("drift_half_life\\[(.+)]"),
            name -> "Half-life of the drift of " + name.group(1) + " (days)",
            Pattern.compile("(.+)_weekday_factor\\[([a-z]+day)]"),
            name -> Phrases.opening(name.group(2)) + " factor for " + name.group(1));

    private static final Pattern WEEKDAY_RATIO = Pattern.compile("(.+)_over_wednesday\\[([a-z]+day)]");
    private static final Pattern DIAGNOSTIC = Pattern.compile("(r_hat|ess_bulk|ess_tail)\\[.+]");

    private FindingLabels() {}

    public static String label(String name) {
        return FAMILIES.entrySet().stream()
                .flatMap(family -> Stream.of(family.getKey().matcher(name))
                        .filter(Matcher::matches)
                        .map(family.getValue()))
                .findFirst()
                .orElse(LABELS.getOrDefault(name, name));
    }

    /** Returns a parameter's name as its author wrote it, or in words if Epiloom added it for the weekdays. */
    public static String parameter(String name) {
        Matcher ratio = WEEKDAY_RATIO.matcher(name);
        return ratio.matches() ? Phrases.opening(ratio.group(2)) + " over Wednesday, for " + ratio.group(1) : name;
    }

    /** Returns the signal of a finding that counts what a what-if averts. */
    public static Optional<String> averted(String name) {
        Matcher parts = AVERTED.matcher(name);
        return parts.matches() ? Optional.of(parts.group(1)) : Optional.empty();
    }

    /** Returns whether a finding is about one parameter's chains. */
    public static boolean isDiagnostic(String name) {
        return DIAGNOSTIC.matcher(name).matches();
    }

    /** Returns a finding's value with its unit, and its interval if it has one. */
    public static String value(String name, Finding finding) {
        if (finding instanceof Finding.Quantity quantity) {
            return switch (name) {
                case "extinction_probability" ->
                    Phrases.estimate(quantity.value(), quantity.lower(), quantity.upper(), Phrases::percent);
                case Peaks.SHIFT -> days(quantity);
                case "log_likelihood", "aic" ->
                    Phrases.estimate(
                            quantity.value(),
                            quantity.lower(),
                            quantity.upper(),
                            value -> String.format(Locale.ROOT, "%,.2f", value));
                default -> Phrases.estimate(quantity.value(), quantity.lower(), quantity.upper());
            };
        }
        if (finding instanceof Finding.Day day) {
            return day.value()
                    + day.lower()
                            .flatMap(first -> day.upper()
                                    .filter(last -> !last.equals(first) || !last.equals(day.value()))
                                    .map(last -> " (" + first + " to " + last + ")"))
                            .orElse("");
        }
        return ((Finding.Remark) finding).value();
    }

    /** An interval that is only its own value says nothing more. */
    private static String days(Finding.Quantity shift) {
        long days = Math.round(shift.value());
        boolean hasInterval = !Double.isNaN(shift.lower() + shift.upper())
                && (Math.round(shift.lower()) != days || Math.round(shift.upper()) != days);
        return hasInterval
                ? days + " (" + Math.round(shift.lower()) + " to " + Math.round(shift.upper()) + ") days"
                : days + (Math.abs(days) == 1 ? " day" : " days");
    }
}
