package org.epiloom.data.guess;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epiloom.api.data.Series;
import org.epiloom.data.source.Provenance;
import org.epiloom.data.source.Provenance.Cell;
import org.epiloom.engine.study.Dataset;

/** Each signal's first and last values in its largest region, beside the rows that they came from. */
record Excerpt(Dataset data, Provenance provenance) {
    private static final int MOST_SIGNALS = 6;
    private static final int MOST_ROWS = 5;

    List<String> lines() {
        List<String> lines = new ArrayList<>();
        List<String> signals = data.signals().keySet().stream()
                .filter(provenance::reads)
                .sorted(Comparator.comparing((String name) -> name.contains("["))
                        .thenComparing(name -> !name.equals("cases")))
                .limit(MOST_SIGNALS)
                .toList();
        for (String signal : signals) {
            String region = data.regions().stream()
                    .map(name -> new Size(name, size(name, signal)))
                    .max(Comparator.comparingDouble(Size::sum))
                    .orElseThrow()
                    .region();
            data.latest(region).signal(signal).ifPresent(series -> add(lines, signal, region, series));
        }
        return lines;
    }

    private double size(String region, String signal) {
        return data.latest(region)
                .signal(signal)
                .map(series ->
                        Arrays.stream(written(series)).filter(Double::isFinite).sum())
                .orElse(Double.NEGATIVE_INFINITY);
    }

    private void add(List<String> lines, String signal, String region, Series series) {
        double[] values = written(series);
        NavigableMap<LocalDate, List<Cell>> cells = provenance.cells(signal, region);
        // A list of cases has zeros that come from no row.
        int[] known = IntStream.range(0, values.length)
                .filter(i -> Double.isFinite(values[i]) && !within(i, cells).isEmpty())
                .toArray();
        if (known.length == 0) {
            return;
        }
        lines.add(signal
                + (data.regions().equals(List.of("all")) ? "" : " in " + region)
                + (series.kind() == Series.Kind.CUMULATIVE ? ", as running totals" : ""));
        IntStream.of(known[0], known[known.length - 1]).distinct().forEach(i -> {
            Collection<List<Cell>> period = within(i, cells);
            // A level or a total is its period's last.
            List<Cell> from = period.stream()
                    .skip(series.kind() == Series.Kind.NEW ? 0 : Math.max(0, period.size() - 1))
                    .flatMap(List::stream)
                    .toList();
            lines.add((i == known[0] ? "  first " : "  last  ") + end(i) + ": " + GuessedKeys.number(values[i])
                    + ", from " + cite(from));
        });
    }

    private LocalDate end(int period) {
        return data.period().plus(data.firstDate(), period);
    }

    private Collection<List<Cell>> within(int period, NavigableMap<LocalDate, List<Cell>> cells) {
        return cells.subMap(end(period - 1), false, end(period), true).values();
    }

    private static double[] written(Series series) {
        return series.kind() == Series.Kind.CUMULATIVE
                ? IntStream.range(0, series.size()).mapToDouble(series::total).toArray()
                : series.values();
    }

    private static String cite(List<Cell> cells) {
        if (cells.size() == 1) {
            return "line " + cells.get(0).line() + " (" + cells.get(0).row() + ")";
        }
        return cells.stream()
                        .limit(MOST_ROWS)
                        .map(cell -> cell.line() + (cell.value().isEmpty() ? "" : " (" + cell.value() + ")"))
                        .collect(Collectors.joining(", ", "lines ", ""))
                + (cells.size() > MOST_ROWS ? " and " + (cells.size() - MOST_ROWS) + " more" : "");
    }

    private record Size(String region, double sum) {}
}
