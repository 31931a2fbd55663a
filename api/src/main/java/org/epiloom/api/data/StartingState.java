package org.epiloom.api.data;

import java.time.temporal.ChronoUnit;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The people who are ill, recovered and dead at t = 0, from which compartment models start.
 *
 * @param active the people who are ill
 * @param recovered the total of recoveries
 * @param dead the total of deaths
 * @param estimated whether {@code active} had to be estimated from the first week's cases
 */
public record StartingState(double active, double recovered, double dead, boolean estimated) {
    /** How long a case is taken to stay active, where the data does not say. */
    private static final double DAYS_ACTIVE = 14;

    /**
     * Reads the state on the first training day. Without a usable count of active cases there, it takes 14 days of
     * cases at the first week's rate, though no more than the reported total leaves room for.
     */
    public static StartingState of(History history, Region region) {
        int start = history.windowStart();
        double dead = zeroIfUnknown(level(region, "deaths", start));
        double recovered = level(region, "recoveries", start);
        double active =
                region.signal("active").map(series -> series.value(start)).orElse(Double.NaN);
        if (active >= 0) {
            return new StartingState(active, zeroIfUnknown(recovered), dead, false);
        }
        double cases = region.signal("cases").map(series -> series.total(start)).orElse(Double.NaN);
        active = firstWeek(history, region, "active");
        if (Double.isNaN(active)) {
            active = zeroIfUnknown(DAYS_ACTIVE * firstWeek(history, region, "cases"));
            active = cases >= dead ? Math.min(active, cases - dead) : active;
        }
        recovered = Double.isNaN(recovered) ? cases - dead - active : recovered;
        return new StartingState(
                active, zeroIfUnknown(recovered), dead, !region.signals().isEmpty());
    }

    /**
     * Returns how much of a signal there is at an index: its latest level or reported total, or else the sum of its
     * counts so far. It is NaN where nothing was reported by then.
     */
    public static double level(Region region, String signal, int index) {
        Series series = region.signals().get(signal);
        double sum = Double.NaN;
        for (int i = index; series != null && i >= 0; i--) {
            double reported = series.kind() == Series.Kind.CUMULATIVE ? series.total(i) : series.value(i);
            if (Double.isNaN(reported)) {
                continue;
            }
            if (series.kind() != Series.Kind.NEW) {
                return reported;
            }
            sum = Double.isNaN(sum) ? reported : sum + reported;
        }
        return sum;
    }

    /** Returns the mean of the window's first week of usable levels, or of counts per day. */
    private static double firstWeek(History history, Region region, String signal) {
        return region.signal(signal).stream()
                .flatMapToDouble(series -> IntStream.range(history.windowStart(), history.size())
                        .boxed()
                        .flatMapToDouble(i -> perDay(history, series, i)))
                .filter(value -> value >= 0)
                .limit(history.period().perWeek())
                .average()
                .orElse(Double.NaN);
    }

    /** Returns a report's level, or its daily rate once for each period that it covers. */
    private static DoubleStream perDay(History history, Series series, int index) {
        int span = series.span(index);
        long days = series.kind() == Series.Kind.CURRENT
                ? 1
                : ChronoUnit.DAYS.between(history.date(index - span), history.date(index));
        return IntStream.range(0, span).mapToDouble(covered -> series.overSpan(index) / days);
    }

    private static double zeroIfUnknown(double people) {
        return people > 0 ? people : 0;
    }
}
