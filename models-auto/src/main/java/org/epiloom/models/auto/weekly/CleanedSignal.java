package org.epiloom.models.auto.weekly;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Period;
import org.epiloom.api.data.Series;
import org.jspecify.annotations.Nullable;

/** One signal's reports in all regions, made fit to forecast from. Unusable reports are NaN. */
public final class CleanedSignal {
    /** A day is a backlog if it has this many times the count of every other day within a week of it, and more. */
    private static final double BACKLOG = 4;

    private static final double SMALLEST_BACKLOG = 20;
    private static final double MODERATE_COUNT = 100;
    /** With fewer whole weeks than this, a first part of a week counts too, if it has enough days. */
    private static final int FEW_WEEKS = 3;

    private static final int PART_WEEK = 3;

    private final History history;
    private final boolean areLevels;
    private final double unit;
    private final double[][] values;
    private final List<Weekdays> weekdays;

    /** Reads a signal, which some regions may lack. */
    public CleanedSignal(History history, String signal) {
        this.history = history;
        areLevels = history.regions().stream()
                .flatMap(region -> region.signal(signal).stream())
                .anyMatch(series -> series.kind() == Series.Kind.CURRENT);
        unit = unit(history, signal);
        values = Backfill.completed(history, signal, unit);
        if (areDailyCounts()) {
            Arrays.stream(values).forEach(CleanedSignal::dropBacklogs);
        }
        weekdays = areDailyCounts() ? Arrays.stream(values).map(Weekdays::new).toList() : List.of();
    }

    /** Returns whether a signal is never negative, or only by way of a correction. */
    public static boolean areAmounts(History history, String signal) {
        return history.regions().stream()
                .flatMap(region -> region.signal(signal).stream())
                .filter(series -> series.kind() == Series.Kind.CURRENT)
                .allMatch(series -> IntStream.range(0, history.size()).noneMatch(i -> series.value(i) < 0));
    }

    /** Returns the whole weeks of which the last ends some periods before the origin. */
    public Panel weeks(int periodsBack) {
        int last = history.size() - 1 - periodsBack;
        int whole = (last + 1) / periodsPerWeek();
        boolean takesPart = whole < FEW_WEEKS && (last + 1) % periodsPerWeek() >= PART_WEEK;
        int weeks = Math.max(1, takesPart ? whole + 1 : whole);
        double[][] counts = new double[values.length][weeks];
        for (int region = 0; region < values.length; region++) {
            for (int week = 0; week < weeks; week++) {
                counts[region][week] = week(region, last - (weeks - 1 - week) * periodsPerWeek());
            }
        }
        return new Panel(counts);
    }

    /** Returns whether the signal is new in each period, and no level. */
    public boolean areCounts() {
        return !areLevels;
    }

    /** Returns a region's count on every day. Gaps hold the last week's level, and weeks are shared out along their trend. */
    public double[] daily(int region) {
        Panel panel = weeks(0);
        int days = history.period().days();
        double[] daily = new double[history.size() * days];
        for (int day = 0; day < daily.length; day++) {
            TrendState track = panel.track(region, panel.weeks() - 1 - (daily.length - 1 - day) / Weekdays.WEEK);
            double reported = values[region][day / days];
            double usual = track == null ? 0 : Math.expm1(track.level()) * days / Weekdays.WEEK;
            daily[day] = unit * (Double.isNaN(reported) ? usual : reported) * share(day % days, days, track);
        }
        return daily;
    }

    private static double share(int day, int days, @Nullable TrendState track) {
        double rate = track == null ? 0 : track.growth() / Weekdays.WEEK;
        return 1
                / IntStream.range(0, days)
                        .mapToDouble(other -> Math.exp(rate * (other - day)))
                        .sum();
    }

    public int periodsPerWeek() {
        return history.period().perWeek();
    }

    /** Returns the amount that counts as one. */
    double unit() {
        return unit;
    }

    /** Returns whether the reports are whole numbers, or else so large that it makes no difference. */
    boolean areWhole() {
        return unit == 1;
    }

    boolean areDailyCounts() {
        return !areLevels && history.period() == Period.DAY;
    }

    Weekdays weekdays(int region) {
        return weekdays.get(region);
    }

    /** Returns a week's total, with missing days made up from the rest, or else its last level. */
    private double week(int region, int last) {
        double sum = 0;
        double shares = 0;
        for (int i = last; i > last - periodsPerWeek() && i >= 0; i--) {
            double value = values[region][i];
            if (!Double.isNaN(value)) {
                if (!areDailyCounts()) {
                    return value;
                }
                sum += value;
                shares += weekdays(region).factor(i);
            }
        }
        return shares < 0.5 ? Double.NaN : sum * Weekdays.WEEK / shares;
    }

    /** Rates and percentages have no natural unit, so their mean stands for a moderate count. */
    private static double unit(History history, String signal) {
        double[] amounts = history.regions().stream()
                .flatMap(region -> region.signal(signal).stream())
                .flatMapToDouble(series -> IntStream.range(0, history.size()).mapToDouble(series::value))
                .filter(value -> value > 0)
                .toArray();
        return Arrays.stream(amounts).allMatch(value -> value == Math.rint(value))
                ? 1
                : Math.min(1, Arrays.stream(amounts).sum() / amounts.length / MODERATE_COUNT);
    }

    private static void dropBacklogs(double[] counts) {
        double[] reported = counts.clone();
        for (int day = Weekdays.WEEK; day < counts.length; day++) {
            double highest = 0;
            for (int other = day - Weekdays.WEEK; other <= Math.min(day + Weekdays.WEEK, counts.length - 1); other++) {
                highest = other != day && reported[other] > highest ? reported[other] : highest;
            }
            if (highest > 0 && reported[day] > BACKLOG * highest + SMALLEST_BACKLOG) {
                counts[day] = Double.NaN;
            }
        }
    }
}
