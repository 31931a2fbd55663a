package org.epiloom.models.auto.weekly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** How one region's daily reports scatter within the week: each weekday's share, and the noise that is left. */
final class Weekdays {
    static final int WEEK = 7;
    private static final int WEEKS_READ = 8;
    private static final double WEEKLY_MEMORY = 0.75;

    /** Before any day is seen, reports are taken to scatter by this share, with the weight of this many days. */
    private static final double FIRST_SCATTER = 0.2;

    private static final double FIRST_DAYS = 3;

    private final double[] factors = new double[WEEK];
    private final double dispersion;

    /** A day's count as a ratio to the mean of the week around it. */
    private record Day(int weekday, double ratio, double usual, double weight) {}

    Weekdays(double[] counts) {
        List<Day> days = days(counts);
        Arrays.fill(factors, 1);
        double plain = misfit(days);
        Arrays.setAll(factors, weekday -> meanRatio(days, weekday));
        double left = misfit(days);
        double spare = effectiveNumber(days) - WEEK;
        // James-Stein: the pattern is kept as far as it explains more than chance would.
        double trust = spare < 1 || plain <= left ? 0 : Math.max(0, 1 - left / spare * (WEEK - 3) / (plain - left));
        Arrays.setAll(factors, weekday -> 1 + trust * (factors[weekday] - 1));
        double mean = Arrays.stream(factors).sum() / WEEK;
        Arrays.setAll(factors, weekday -> mean > 0 ? factors[weekday] / mean : 1);
        dispersion = excessScatter(days) * (1 + 2 * trust * WEEK / Math.max(WEEK, spare));
    }

    /** Returns what a day reports, relative to the mean of its week. */
    double factor(int index) {
        return factors[index % WEEK];
    }

    /** Returns the negative-binomial dispersion d of a day's count, whose variance is mean + d * mean^2. */
    double dispersion() {
        return dispersion;
    }

    private static List<Day> days(double[] counts) {
        List<Day> days = new ArrayList<>();
        for (int day = Math.max(0, counts.length - WEEKS_READ * WEEK); day < counts.length; day++) {
            double usual = usual(counts, day);
            if (usual > 0 && Double.isFinite(counts[day])) {
                double weight = Math.pow(WEEKLY_MEMORY, (counts.length - 1.0 - day) / WEEK);
                days.add(new Day(day % WEEK, counts[day] / usual, usual, weight * usual / (usual + 1)));
            }
        }
        return days;
    }

    /** The first and last days are not in the middle of any week, so its trend is followed out to them. */
    private static double usual(double[] counts, int day) {
        int latest = Math.max(0, counts.length - WEEK);
        int from = Math.max(0, Math.min(day - WEEK / 2, latest));
        int offCentre = day - from - WEEK / 2;
        int inward = Math.max(0, Math.min(latest, from - Integer.signum(offCentre) * WEEK));
        double mean = mean(counts, from);
        if (inward == from) {
            return mean;
        }
        return mean * Math.pow((mean + 1) / (mean(counts, inward) + 1), (double) offCentre / (from - inward));
    }

    private static double mean(double[] counts, int from) {
        double sum = 0;
        int days = 0;
        for (int day = from; day < Math.min(counts.length, from + WEEK); day++) {
            if (!Double.isNaN(counts[day])) {
                sum += counts[day];
                days++;
            }
        }
        return days == 0 ? 0 : sum / days;
    }

    private static double meanRatio(List<Day> days, int weekday) {
        List<Day> same = days.stream().filter(day -> day.weekday() == weekday).toList();
        return same.isEmpty() ? 1 : sum(same, Day::ratio) / sum(same, day -> 1);
    }

    private static double effectiveNumber(List<Day> days) {
        return days.isEmpty() ? 0 : Math.pow(sum(days, day -> 1), 2) / sum(days, Day::weight);
    }

    private double misfit(List<Day> days) {
        return sum(days, day -> Math.pow(day.ratio() - factors[day.weekday()], 2));
    }

    /** On the square-root scale, where zeros and lumps weigh alike, a Poisson count has a variance of 1/4. */
    private double excessScatter(List<Day> days) {
        double excess = sum(
                days,
                day -> 4 * Math.pow(Math.sqrt(day.ratio()) - Math.sqrt(factors[day.weekday()]), 2) - 1 / day.usual());
        return (Math.max(0, excess) + FIRST_DAYS * FIRST_SCATTER * FIRST_SCATTER) / (sum(days, day -> 1) + FIRST_DAYS);
    }

    private static double sum(List<Day> days, ToDoubleFunction<Day> term) {
        double sum = 0;
        for (Day day : days) {
            sum += day.weight() * term.applyAsDouble(day);
        }
        return sum;
    }
}
