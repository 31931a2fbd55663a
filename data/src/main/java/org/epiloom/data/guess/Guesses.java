package org.epiloom.data.guess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.epiloom.api.data.Series;
import org.epiloom.api.option.Node;
import org.epiloom.data.cell.RoundedNumber;
import org.epiloom.data.table.Row;
import org.epiloom.engine.study.Dataset;

/** Says how a table is read wherever another reading would give other numbers, and which key decides. */
record Guesses(Node.Mapping scenario, Profile profile, Dataset data, List<String> unused) {
    private static final int MOST_NAMES = 8;
    private static final String STATUS = ".*(classif|status|definition|confirm|result).*";

    List<String> lines() {
        List<String> lines = new ArrayList<>();
        dates(lines);
        if (hasLayout("cases")) {
            List<String> statuses =
                    names(column -> column.holdsText() && column.distinct() > 1 && column.isNamed(STATUS));
            lines.add("Every row counts as one case."
                    + (statuses.isEmpty() ? "" : " To leave some out by " + listed(statuses) + ", add 'where'."));
        } else {
            source().get("signals").asMapping().entries().forEach(signal -> lines.add(signal(signal)));
        }
        if (!unused.isEmpty()) {
            lines.add("Not read: " + listed(unused) + "."
                    + (data.regions().size() == 1 && !hasLayout("cases")
                            ? " If each column is a region's, add --set data.layout=regions."
                            : ""));
        }
        return lines;
    }

    private void dates(List<String> lines) {
        Node date = source().find("date").orElse(Node.Mapping.EMPTY);
        if (date instanceof Node.Text chosen) {
            List<String> others =
                    names(column -> column.holdsDates() && !column.name().equals(chosen.text()));
            if (!others.isEmpty()) {
                lines.add("Rows are dated by " + Row.quote(chosen.text()) + ", and not by " + listed(others)
                        + ". The key 'date' chooses.");
            }
            if (chosen.text().toLowerCase(Locale.ROOT).contains("onset")) {
                lines.add(
                        "Counts by onset are incomplete for the last days, which will pull the forecast down. Use the date of report, or end the training earlier.");
            }
        } else if (date.asMapping().find("week").isPresent()
                && scenario.find("week_ends").isEmpty()) {
            lines.add("The last numbered week is taken to end on " + data.lastDate()
                    + ". For ISO weeks set week_ends: sunday, and for MMWR weeks week_ends: saturday.");
        }
    }

    private String signal(Node.Entry signal) {
        List<String> columns = signal.value().asMapping().find("column").map(Node::asList).orElse(List.of()).stream()
                .map(Node::asText)
                .toList();
        String read = signal.key() + (columns.isEmpty() ? "" : ", from " + listed(columns))
                + (hasLayout("regions") ? " with each column a region" : "") + ": ";
        return read
                + switch (data.signals().getOrDefault(signal.key(), Series.Kind.NEW)) {
                    case NEW -> "a count for each period. For running totals, set kind: cumulative.";
                    case CURRENT -> "a level, which is not added up over time.";
                    case CUMULATIVE ->
                        "running totals, " + latestCount(signal.key())
                                + "If each row has its period's own count, set kind: new.";
                };
    }

    /** Counts that only rise look like totals, and the count that would follow shows which they are. */
    private String latestCount(String signal) {
        String region = data.regions().get(0);
        double count = data.latest(region).signal(signal).stream()
                .flatMapToDouble(series -> Arrays.stream(series.values()))
                .filter(Double::isFinite)
                .reduce(Double.NaN, (earlier, later) -> later);
        return "so the latest count" + (data.regions().size() > 1 ? " in " + region : "") + " is "
                + RoundedNumber.of(count) + ". ";
    }

    private Node.Mapping source() {
        return scenario.get("data").asMapping();
    }

    private boolean hasLayout(String layout) {
        return source().find("layout")
                .filter(node -> node.asText().equals(layout))
                .isPresent();
    }

    private List<String> names(Predicate<Column> test) {
        return profile.columns().stream().filter(test).map(Column::name).toList();
    }

    private static String listed(List<String> names) {
        return names.stream().limit(MOST_NAMES).map(Row::quote).collect(Collectors.joining(", "))
                + (names.size() > MOST_NAMES ? " and " + (names.size() - MOST_NAMES) + " more" : "");
    }
}
