package org.epiloom.report.wording;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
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
            Map.entry("aic", "Akaike information criterion (AIC)"),
            Map.entry("divergences", "Divergent steps of the sampler"));

    private static final Pattern AVERTED = Pattern.compile("(.+)_averted");
    private static final Pattern TOTAL = Pattern.compile("(.+)_total");
    private static final Pattern WEIGHT = Pattern.compile("weight\\[(.+)]");
    private static final Pattern DIAGNOSTIC = Pattern.compile("(r_hat|ess_bulk|ess_tail)\\[.+]");

    private FindingLabels() {}

    public static String label(String name) {
        Matcher total = TOTAL.matcher(name);
        if (total.matches()) {
            return "Total " + total.group(1);
        }
        Matcher weight = WEIGHT.matcher(name);
        return weight.matches()
                ? "Weight of " + weight.group(1)
                : averted(name)
                        .map(signal -> Phrases.opening(signal) + " averted")
                        .orElse(LABELS.getOrDefault(name, name));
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
                case "peak_shift_days" ->
                    Phrases.estimate(
                                    quantity.value(),
                                    quantity.lower(),
                                    quantity.upper(),
                                    days -> Long.toString(Math.round(days)))
                            + (Math.round(Math.abs(quantity.value())) == 1 && Double.isNaN(quantity.lower())
                                    ? " day"
                                    : " days");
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
                            .flatMap(first -> day.upper().map(last -> " (" + first + " to " + last + ")"))
                            .orElse("");
        }
        return ((Finding.Remark) finding).value();
    }
}
