package org.epiloom.data.guess;

import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.epiloom.api.data.Period;
import org.epiloom.api.option.Node;
import org.epiloom.data.profile.Vocabulary;
import org.epiloom.engine.study.Dataset;

/** Says how the dates and signals are read wherever another reading would give other numbers, and which key decides. */
record ReadingNotes(Node.Mapping scenario, Dataset data) {
    List<String> lines() {
        List<String> lines = new ArrayList<>();
        dates(lines);
        if (!hasLayout("cases")) {
            source().get("signals").asMapping().entries().forEach(signal -> lines.add(signal(signal)));
        }
        return lines;
    }

    private void dates(List<String> lines) {
        Node date = source().find("date").orElse(Node.Mapping.EMPTY);
        if (date instanceof Node.Text column) {
            if (Vocabulary.ONSET.isIn(column.text())) {
                lines.add("Counts by onset are incomplete for the last days, which will pull the forecast down. Use the"
                        + " date of report, or end the training earlier.");
            }
            if (data.period() == Period.WEEK && data.lastDate().getDayOfWeek() == DayOfWeek.MONDAY) {
                lines.add("The dates are Mondays, and are read as the last days of their weeks. If they are the first,"
                        + " write date: {week_starting: COLUMN}.");
            }
        } else if (date.asMapping().find("week").isPresent()
                && scenario.find("week_ends").isEmpty()) {
            lines.add("The last numbered week is taken to end on " + data.lastDate()
                    + ". For ISO weeks set week_ends: sunday, and for MMWR weeks week_ends: saturday.");
        }
    }

    private String signal(Node.Entry signal) {
        Node.Mapping keys = signal.value().asMapping();
        Node column = keys.find("column").orElse(Node.Mapping.EMPTY);
        List<String> columns = (column instanceof Node.Mapping named
                        ? named.entries().stream().map(Node.Entry::value)
                        : column.asList().stream())
                .map(Node::asText)
                .toList();
        String each = hasLayout("regions") ? " with each column a region" : " with each column a level";
        String read = signal.key() + (columns.isEmpty() ? "" : ", from " + GuessedKeys.listed(columns))
                + (columns.size() > 1 ? each : "") + ": ";
        return read
                + switch (keys.get("kind").asText()) {
                    case "new" -> "a count for each period. For running totals, set kind: cumulative.";
                    case "current" -> "a level or a rate, which is not added up over time.";
                    default ->
                        "running totals" + latestCount(signal.key())
                                + ". If each row has its period's own count, set kind: new.";
                };
    }

    /** Counts that only rise look like totals, and the count that would follow shows which they are. */
    private String latestCount(String signal) {
        String region = data.regions().get(0);
        String place = data.regions().size() > 1 ? " in " + region : "";
        String periods = data.period().name().toLowerCase(Locale.ROOT) + "s";
        return data.latest(region).signal(signal).stream()
                .flatMap(series -> IntStream.range(0, series.size())
                        .filter(i -> series.span(i) > 0)
                        .mapToObj(i -> ", so the latest count" + place + " is " + GuessedKeys.number(series.overSpan(i))
                                + (series.span(i) > 1 ? " in " + series.span(i) + " " + periods : "")))
                .reduce("", (earlier, later) -> later);
    }

    private Node.Mapping source() {
        return scenario.get("data").asMapping();
    }

    private boolean hasLayout(String layout) {
        return source().find("layout")
                .filter(node -> node.asText().equals(layout))
                .isPresent();
    }
}
