package org.epiloom.numerics.calibration;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Period;
import org.epiloom.api.data.Region;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.Context;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.TrackRecord;
import org.epiloom.numerics.statistics.Reported;
import org.epiloom.numerics.statistics.Scale;

/**
 * One region's forecast at an origin, with the same model's earlier ones.
 *
 * @param ceiling what no quantile passes, because a count of people cannot
 */
record ForecastErrors(Region region, Reported reported, Made current, List<Made> earlier, double ceiling) {
    private static final int RECENT_WEEKS = 4;
    private static final double UNIT_SHARE = 0.25;

    /**
     * A forecast, and the unit in which its errors are taken. In units of one case, a forecast of 0 against a report of
     * 5,000 would be an error that multiplies every later forecast by 5,000.
     *
     * @param origin its origin's index
     * @param unit one case, plus a share of the mean report in the weeks up to the origin
     */
    record Made(Forecast forecast, int origin, double unit) {
        static Made of(Forecast forecast, int origin, Reported reported, Period period) {
            // Of monthly reports, these are the last four.
            double recent = meanPerPeriod(reported, origin + 1 - RECENT_WEEKS * period.perWeek(), origin + 1);
            return new Made(forecast, origin, Double.isNaN(recent) ? 1 : 1 + UNIT_SHARE * Math.abs(recent));
        }

        /** A total that follows a gap counts for each period that it covers. */
        private static double meanPerPeriod(Reported reported, int from, int to) {
            double sum = 0;
            int periods = 0;
            for (int index = from; index < to; index++) {
                if (reported.series().overSpan(index) >= reported.floor()) {
                    sum += reported.series().overSpan(index);
                    periods += reported.series().span(index);
                }
            }
            return sum / periods;
        }

        double inUnits(double value) {
            return value / unit;
        }
    }

    /** Returns the regions that have a forecast, by the size of their recent reports. */
    static List<ForecastErrors> smallestFirst(Context context, TrackRecord record) {
        return context.history().regions().stream()
                .flatMap(region -> of(context, record, region).stream())
                .sorted(Comparator.comparingDouble(track -> track.current().unit()))
                .toList();
    }

    private static Optional<ForecastErrors> of(Context context, TrackRecord record, Region region) {
        History history = context.history();
        Reported reported = Reported.of(region, context.setting().target()).unrepaired();
        Function<LocalDate, Optional<Made>> madeOn =
                origin -> record.forecast(record.models().get(0), region.name(), origin)
                        .map(forecast -> Made.of(forecast, history.index(origin), reported, history.period()));
        List<Made> earlier = record.earlierOrigins().stream()
                .map(madeOn)
                .flatMap(Optional::stream)
                .toList();
        return madeOn.apply(history.origin())
                .map(current -> new ForecastErrors(region, reported, current, earlier, ceiling(region, reported)));
    }

    /** A signal that has come near the population, such as doses or visits, is not bounded by it. */
    private static double ceiling(Region region, Reported reported) {
        double population = region.population().orElse(Double.POSITIVE_INFINITY);
        return Arrays.stream(reported.series().values()).anyMatch(value -> value > population / 2)
                ? Double.POSITIVE_INFINITY
                : population;
    }

    /** Returns how many earlier forecasts at a horizon were for a date that has come. */
    long due(int horizon) {
        return earlier.stream()
                .filter(made -> made.origin() + horizon <= current.origin())
                .count();
    }

    /** Returns the errors at a horizon whose targets have been reported. */
    double[] errors(int horizon) {
        return earlier.stream()
                .mapToDouble(made -> Scale.LOG.error(
                        made.inUnits(reported.possible(made.forecast().point(horizon))),
                        made.inUnits(reported.at(made.origin() + horizon))))
                .filter(Double::isFinite)
                .toArray();
    }

    /**
     * Returns the errors at a horizon of the mean over the report that covers it, which for a total that follows a gap
     * is several periods. The forecast is averaged over as many of them as it has.
     */
    double[] errorsOverSpans(int horizon) {
        return earlier.stream()
                .mapToDouble(made -> errorOverSpan(made, horizon))
                .filter(Double::isFinite)
                .toArray();
    }

    private double errorOverSpan(Made made, int horizon) {
        Series series = reported.series();
        int end = made.origin() + horizon;
        while (end <= current.origin() && series.span(end) == 0) {
            end++;
        }
        int last = end - made.origin();
        int first = last - series.span(end) + 1;
        if (first > horizon || !(series.overSpan(end) >= reported.floor())) {
            return Double.NaN;
        }
        double forecast = IntStream.rangeClosed(
                        Math.max(1, first), Math.min(last, made.forecast().horizon()))
                .mapToDouble(step -> reported.possible(made.forecast().point(step)))
                .average()
                .orElse(Double.NaN);
        return Scale.LOG.error(made.inUnits(forecast), made.inUnits(series.overSpan(end) / series.span(end)));
    }

    /** Returns the current forecast with each of some errors added, or nothing if it leaves the horizon out. */
    double[] quantiles(int horizon, double[] errors) {
        double point = current.inUnits(reported.possible(current.forecast().point(horizon)));
        return Double.isNaN(point)
                ? new double[0]
                : Arrays.stream(errors)
                        .map(error ->
                                Math.min(ceiling, reported.possible(current.unit() * Scale.LOG.add(point, error))))
                        .toArray();
    }
}
