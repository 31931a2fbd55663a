package org.epiloom.scripts;

import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Region;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.Setting;
import org.epiloom.scripts.worker.Frame;

/**
 * A history as the tables that a script gets. They hold only regions that have reported the target, and begin with the
 * first report in the training window. So nothing in them betrays another region, or one that reports only later.
 */
final class HistoryTables {
    private final History history;
    private final Setting setting;
    private final List<Region> regions;
    private final int first;

    HistoryTables(History history, Setting setting) {
        this.history = history;
        this.setting = setting;
        regions = history.regions().stream()
                .filter(region -> hasTarget(history, region, setting))
                .toList();
        first = regions.stream()
                .flatMap(region -> region.signals().values().stream())
                .mapToInt(series -> firstReport(history, series))
                .min()
                .orElse(history.size());
    }

    private static boolean hasTarget(History history, Region region, Setting setting) {
        return region.signal(setting.target())
                .filter(series -> firstReport(history, series) < history.size())
                .isPresent();
    }

    /** Returns the first index in the window that a report covers, or the history's size. */
    private static int firstReport(History history, Series series) {
        for (int index = history.windowStart(); index < history.size(); index++) {
            int span = series.span(index);
            if (span > 0 || !Double.isNaN(series.total(index))) {
                return Math.max(history.windowStart(), index + 1 - Math.max(1, span));
            }
        }
        return history.size();
    }

    List<String> locations() {
        return regions.stream().map(Region::name).toList();
    }

    List<Region> unreported() {
        return history.regions().stream()
                .filter(region -> !hasTarget(history, region, setting))
                .toList();
    }

    /** Returns how many rows each location has in {@code history}. */
    int rows() {
        return history.size() - first;
    }

    /** Returns how many periods of the training window come before the first row. */
    int periodsBefore() {
        return first - history.windowStart();
    }

    List<Frame> frames() {
        List<Frame> frames = new ArrayList<>();
        frames.add(Frame.of(List.of("period", history.period().name().toLowerCase(Locale.ROOT))));
        frames.add(Frame.of(
                Stream.concat(Stream.of("locations"), locations().stream()).toList(),
                regions.stream()
                        .mapToDouble(region -> region.population().orElse(Double.NaN))
                        .toArray()));
        int end = history.size();
        frames.add(table("history", first, end));
        frames.add(table("totals", first, end));
        frames.add(table("future", end, end + setting.horizon()));
        new TreeMap<>(setting.signals()).forEach((signal, kind) -> {
            frames.add(column("history", signal, first, end, this::perPeriod));
            frames.add(column("future", signal, end, end + setting.horizon(), this::perPeriod));
            if (kind == Series.Kind.CUMULATIVE) {
                frames.add(column("totals", signal, first, end, HistoryTables::totals));
            }
        });
        return frames;
    }

    private Frame table(String name, int from, int to) {
        return Frame.of(
                List.of("table", name),
                IntStream.range(from, to)
                        .mapToDouble(index -> (double) history.date(index).toEpochDay())
                        .toArray());
    }

    private interface Reading {
        double[] of(Series series, int from, int to);
    }

    private Frame column(String table, String signal, int from, int to, Reading reading) {
        int length = to - from;
        double[] numbers = new double[regions.size() * length];
        for (int row = 0; row < regions.size(); row++) {
            Series series = regions.get(row).signal(signal).orElseGet(Series::ofCounts);
            System.arraycopy(reading.of(series, from, to), 0, numbers, row * length, length);
        }
        return new Frame(List.of("column", table, signal), regions.size(), length, numbers);
    }

    private static double[] totals(Series series, int from, int to) {
        return IntStream.range(from, to).mapToDouble(series::total).toArray();
    }

    /** A count that covers several periods is shared among them by their days, so that none of it is lost. */
    private double[] perPeriod(Series series, int from, int to) {
        double[] values = IntStream.range(from, to).mapToDouble(series::value).toArray();
        for (int index = from; index < to; index++) {
            int span = series.span(index);
            for (int covered = Math.max(from, index + 1 - span); span > 1 && covered <= index; covered++) {
                values[covered - from] =
                        series.overSpan(index) * days(covered - 1, covered) / days(index - span, index);
            }
        }
        return values;
    }

    private double days(int from, int to) {
        return (double) ChronoUnit.DAYS.between(history.date(from), history.date(to));
    }
}
