package org.epiloom.data.source;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.epiloom.api.data.UsState;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.data.table.Header;

/** A forecast hub's target data, and the output of {@code epiloom data}, which has the same form. */
final class HubTargets {
    static final List<String> SIGNATURE = List.of("location", "target_end_date|date", "observation|value|oracle_value");

    private static final int MOST_TARGETS = 100;
    private static final Set<String> NATION = Set.of("US", "United States");
    private static final Pattern LEVEL = Pattern.compile(
            "(?i).*\\b(prop|rate|perc|percent|pct|active|hospitali[sz]ed|beds?|occupancy|prevalence)\\b.*");
    private static final Pattern TOTAL = Pattern.compile("(?i).*\\bcum(ulative)?\\b.*");

    private HubTargets() {}

    static void fill(Preset file) {
        String values = file.first("observation", "oracle_value", "value").orElseThrow();
        if (values.equals("value") && file.first("output_type", "quantile").isPresent()) {
            throw file.refusal(
                    "this file holds forecasts, not observed data. Give it as a model: {use: hub-file, file: ...}");
        }
        file.column("date", "target_end_date", "date")
                .column("region", "location_name", "location")
                .column("as_of", "as_of")
                .column("population", "population")
                .named(new Naming(
                        false, "location", (name, code) -> NATION.contains(code), (name, code) -> isInNation(code)));
        if (values.equals("oracle_value")) {
            // An oracle repeats each observation for every horizon, and has other kinds of row for categories.
            file.set("combine", "same");
            if (file.has("output_type")) {
                distinct(file.header(), "output_type").stream()
                        .filter(Set.of("quantile", "mean", "median", "sample")::contains)
                        .findFirst()
                        .ifPresent(type -> file.where("output_type", type));
            }
        }
        Optional<String> selector = file.first("target", "signal");
        if (selector.isEmpty()) {
            guessSignal(file, values);
        } else if (file.needsSignals()) {
            addTargets(file, values, selector.get());
        }
    }

    /** Postal codes show nothing, since CA and DE are countries too. */
    private static boolean isInNation(String code) {
        return code.matches("\\d{1,5}")
                || (code.length() > 2 && UsState.called(code).isPresent());
    }

    private static void guessSignal(Preset file, String values) {
        String words = file.fileName().replaceAll("[^a-z]+", " ");
        String kind = kind(words);
        String name = SignalNames.standard(words)
                .filter(standard -> standard.equals("active") || !kind.equals("current"))
                .orElse(values);
        file.signal(name, kind, values);
        if (file.needsSignals()) {
            file.warn("no column says what the values are, so they are taken as '" + name + "' of the kind '" + kind
                    + "', a guess from the file's name. Confirm or change it with signals: {" + name + ": {column: "
                    + values + ", kind: " + kind + "}}");
        }
    }

    private static void addTargets(Preset file, String values, String selector) {
        List<String> targets = distinct(file.header(), selector).stream()
                .filter(target -> !target.endsWith("rate change") && !target.startsWith("peak "))
                .toList();
        List<String> names = targets.stream()
                .map(target -> selector.equals("signal") ? target : name(target))
                .toList();
        for (int i = 0; i < targets.size(); i++) {
            String name =
                    Collections.frequency(names, names.get(i)) == 1 ? names.get(i) : SignalNames.plain(targets.get(i));
            file.signalWhere(name, kind(targets.get(i)), values, selector, targets.get(i));
        }
    }

    private static String name(String target) {
        return SignalNames.standard(target)
                .filter(name -> !LEVEL.matcher(target).matches())
                .orElse(SignalNames.plain(target));
    }

    private static String kind(String words) {
        return LEVEL.matcher(words).matches() ? "current" : TOTAL.matcher(words).matches() ? "cumulative" : "new";
    }

    /** Returns a column's different values, sorted. */
    static List<String> distinct(Header header, String name) {
        int column = header.column(new Node.Text(name, header.row().position()));
        Set<String> values = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        header.sheet().scan(row -> {
            // A footnote fills one cell, and a header that is repeated holds the column's own name.
            boolean isData = row.line() > header.row().line() && !row.isEmpty(column == 0 ? 1 : 0);
            if (isData && !row.isEmpty(column) && !row.text(column).equalsIgnoreCase(name)) {
                values.add(row.text(column));
            }
            return values.size() <= MOST_TARGETS;
        });
        if (values.size() > MOST_TARGETS) {
            throw new InvalidInputException(
                    header.row().position(column),
                    "this column names more than the limit of " + MOST_TARGETS + " signals");
        }
        return List.copyOf(values);
    }
}
