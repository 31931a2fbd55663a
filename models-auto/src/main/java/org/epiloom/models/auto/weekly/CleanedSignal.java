package org.epiloom.models.auto.weekly;

import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Period;
import org.epiloom.api.data.Region;
import org.epiloom.api.data.Series;

/** One signal's reports in all regions, made fit to forecast from. Unusable reports are NaN. */
public final class CleanedSignal {
    /** A day is a backlog if it has this many times the count of every other day within a week of it, and more. */
    private static final double BACKLOG = 4;

    private static final double SMALLEST_BACKLOG = 20;
    private static final double MODERATE_COUNT = 100;

    /** A leap from none at all to this count is taken to mean that reporting had not begun before it. */
    private static final double LEAP = 10;

    /** Reports are taken for counts if this share of them are whole numbers. */
    private static final double MOSTLY = 0.9;

    /** With fewer whole weeks than this, a first part of a week counts too, if it has enough days. */
    private static final int FEW_WEEKS = 3;

    private static final int PART_WEEK = 3;

    private final History history;
    private final boolean areLevels;
    private final boolean areWhole;
    private final double unit;
    private final double[][] values;
    private final boolean[] lostZeros;
    private final List<Weekdays> weekdays;

    /** Reads a signal, which some regions may lack. */
    public CleanedSignal(History history, String signal) {
        this.history = history;
        areLevels = history.regions().stream()
                .flatMap(region -> region.signal(signal).stream())
                .anyMatch(series -> series.kind() == Series.Kind.CURRENT);
        Tally tally = Tally.of(history, signal);
        areWhole = tally.whole() >= MOSTLY * tally.reports();
        // Rates and percentages have no natural unit, so their mean stands for a moderate count.
        unit = areWhole ? 1 : Math.min(1, tally.sum() / tally.reports() / MODERATE_COUNT);
        values = Backfill.completed(new EvenPeriods(history, signal, unit));
        lostZeros = new boolean[values.length];
        for (int region = 0; region < values.length; region++) {
            lostZeros[region] = dropZerosBeforeReporting(values[region]);
        }
        if (areDailyCounts()) {
            Arrays.stream(values).forEach(CleanedSignal::dropBacklogs);
        }
        weekdays = areDailyCounts() ? Arrays.stream(values).map(Weekdays::new).toList() : List.of();
    }

    /** The reports above zero, how many of them are whole numbers, and their sum. */
    private record Tally(int reports, int whole, double sum) {
        static Tally of(History history, String signal) {
            int reports = 0;
            int whole = 0;
            double sum = 0;
            for (Region region : history.regions()) {
                Series series = region.signal(signal).orElse(Series.ofCounts());
                for (int i = 0; i < history.size(); i++) {
                    double amount = series.overSpan(i);
                    if (amount > 0) {
                        reports++;
                        whole += amount == Math.rint(amount) ? 1 : 0;
                        sum += amount;
                    }
                }
            }
            return new Tally(reports, whole, sum);
        }
    }

    /** Returns whether a signal is never negative, or only by way of a correction. */
    public static boolean areAmounts(History history, String signal) {
        return history.regions().stream()
                .flatMap(region -> region.signal(signal).stream())
                .filter(series -> series.kind() == Series.Kind.CURRENT)
                .allMatch(series -> IntStream.range(0, history.size()).noneMatch(i -> series.value(i) < 0));
    }

    /** Returns the trends of the whole weeks of which the last ends some periods before the origin. */
    public Panel weeks(int periodsBack) {
        double[][] counts = totals(periodsBack);
        for (int region = 0; region < counts.length; region++) {
            if (lostZeros[region]) {
                restoreZerosBeforeLoneCluster(counts[region]);
            }
        }
        return new Panel(counts, step());
    }

    /** Returns those weeks' totals, or their last levels, as {@code [region][week]}. */
    public double[][] totals(int periodsBack) {
        int last = history.size() - 1 - periodsBack;
        int perWeek = periodsPerWeek();
        int whole = (last + 1) / perWeek;
        boolean takesPart = whole < FEW_WEEKS && (last + 1) % perWeek >= PART_WEEK;
        int weeks = Math.max(1, takesPart ? whole + 1 : whole);
        double[][] counts = new double[values.length][weeks];
        for (int region = 0; region < values.length; region++) {
            for (int week = 0; week < weeks; week++) {
                counts[region][week] = asWeek(region, last - (weeks - 1 - week) * perWeek, perWeek);
            }
        }
        return counts;
    }

    /** Returns the week's total that some days stand for, or their last level. They end some days before the origin. */
    public double recentDays(int region, int daysBack, int days) {
        return asWeek(region, history.size() - 1 - daysBack, days);
    }

    /** Returns the number of periods from a region's first usable report to the origin, both included. */
    public int periodsCovered(int region) {
        return (int) Arrays.stream(values[region]).dropWhile(Double::isNaN).count();
    }

    /** Returns whether the signal is new in each period, and no level. */
    public boolean areCounts() {
        return !areLevels;
    }

    /** Returns whether the reports are whole numbers, unlike rates, percentages and averages. */
    public boolean areWhole() {
        return areWhole;
    }

    public boolean areDaily() {
        return history.period() == Period.DAY;
    }

    /** Returns a region's count on every day. Gaps hold the last week's level, and periods are shared out along their trend. */
    public double[] daily(int region) {
        Panel panel = weeks(0);
        double[] daily = new double[daysUpTo(history.size() - 1)];
        for (int period = 0; period < history.size(); period++) {
            TrendState track =
                    panel.track(region, panel.weeks() - 1 - (history.size() - 1 - period) / periodsPerWeek());
            double reported = values[region][period];
            double usual = track == null ? 0 : Math.expm1(track.level()) / periodsPerWeek();
            double count = unit * length(period) * (Double.isNaN(reported) ? usual : reported);
            double growth = track == null ? 0 : track.growth() / step().days();
            int first = daysUpTo(period - 1);
            int days = daysUpTo(period) - first;
            for (int day = 0; day < days; day++) {
                daily[first + day] = count * share(day, days, growth);
            }
        }
        return daily;
    }

    /** Returns the number of days from the history's beginning to the end of a period. */
    public int daysUpTo(int period) {
        return (int) ChronoUnit.DAYS.between(history.date(-1), history.date(period));
    }

    /** Returns one day's share of some days' total, under a steady growth per day. */
    static double share(int day, int days, double growth) {
        double sum = 0;
        for (int other = 0; other < days; other++) {
            sum += Math.exp(growth * (other - day));
        }
        return 1 / sum;
    }

    public int periodsPerWeek() {
        return history.period().perWeek();
    }

    public Step step() {
        return Step.of(history.period());
    }

    /** Returns the amount that counts as one. */
    public double unit() {
        return unit;
    }

    /** Returns what a period reports because of its length, relative to the average period. */
    public double length(int period) {
        return areLevels ? 1 : EvenPeriods.length(history, period);
    }

    /** Returns how far a region's days scatter beyond Poisson noise, as a share of their mean. It is 0 for other data. */
    public double dailyScatter(int region) {
        return areDailyCounts() ? Math.sqrt(weekdays(region).dispersion()) : 0;
    }

    /** Returns whether a region's first zeros were taken to mean that reporting had not begun. */
    boolean lostZeros(int region) {
        return lostZeros[region];
    }

    boolean areDailyCounts() {
        return !areLevels && areDaily();
    }

    Weekdays weekdays(int region) {
        return weekdays.get(region);
    }

    /** Missing days are made up from the rest. */
    private double asWeek(int region, int last, int periods) {
        double sum = 0;
        double shares = 0;
        for (int i = last; i > last - periods && i >= 0; i--) {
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

    /** Returns whether there were any. */
    private static boolean dropZerosBeforeReporting(double[] amounts) {
        int first = 0;
        while (first < amounts.length && !(amounts[first] > 0)) {
            first++;
        }
        boolean leaps = first < amounts.length && amounts[first] >= LEAP;
        if (!leaps || Arrays.stream(amounts, 0, first).noneMatch(amount -> amount == 0)) {
            return false;
        }
        Arrays.fill(amounts, 0, first, Double.NaN);
        return true;
    }

    /** A single week with cases, and none since, was no start of reporting after all. */
    private static void restoreZerosBeforeLoneCluster(double[] weeks) {
        if (weeks[weeks.length - 1] == 0
                && Arrays.stream(weeks).filter(count -> count > 0).count() == 1) {
            for (int week = 0; Double.isNaN(weeks[week]); week++) {
                weeks[week] = 0;
            }
        }
    }

    private static void dropBacklogs(double[] counts) {
        double[] reported = counts.clone();
        for (int day = Weekdays.WEEK; day < counts.length; day++) {
            if (reported[day] <= BACKLOG * reported[day - 1]) {
                continue;
            }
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
