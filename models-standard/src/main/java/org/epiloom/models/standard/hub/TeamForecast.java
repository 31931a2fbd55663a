package org.epiloom.models.standard.hub;

import java.nio.IntBuffer;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.epiloom.api.data.Period;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.Setting;

/** What one team said of one target in one location on one date. */
final class TeamForecast {
    /** A hub without target dates may date its rounds by the Sunday or Monday after a week's end. */
    private static final int LATEST_DAY_IN_WEEK = 2;

    private final Dating dating;
    private final LocalDate made;
    private final Optional<LocalDate> countedFrom;
    private final boolean datedByHorizon;
    private final NavigableMap<LocalDate, Values> byEnd = new TreeMap<>();
    private Map<String, Integer> sampleNumbers = new HashMap<>();

    /**
     * Starts with no values.
     *
     * @param countedFrom the week's end from which its horizons count, where its own date would mislead
     * @param datedByHorizon whether the target dates were worked out from the horizons
     */
    TeamForecast(Dating dating, LocalDate made, Optional<LocalDate> countedFrom, boolean datedByHorizon) {
        this.dating = dating;
        this.made = made;
        this.countedFrom = countedFrom;
        this.datedByHorizon = datedByHorizon;
    }

    /** Returns the values of the period that ends on a date, to be added to. */
    Values period(LocalDate end) {
        return byEnd.computeIfAbsent(end, absent -> new Values());
    }

    /** Returns a number for a sample's id, which is the same in each period. */
    int sampleNumber(String id) {
        return sampleNumbers.computeIfAbsent(id, absent -> sampleNumbers.size());
    }

    /** Ends the adding, and keeps only what is replayed. */
    void compact(Map<IntBuffer, int[]> sharedKeys) {
        sampleNumbers = Map.of();
        byEnd.values().forEach(values -> values.compact(sharedKeys));
    }

    boolean hasSamples() {
        return byEnd.values().stream().anyMatch(values -> values.samples().isPresent());
    }

    Dating dating() {
        return dating;
    }

    /**
     * Returns whether it was made for an origin.
     *
     * @param lag the days from an origin to its round's date, if the scenario gives them
     */
    boolean belongsTo(LocalDate origin, Period period, Optional<Integer> lag) {
        if (lag.isPresent()) {
            LocalDate known = made.minusDays(lag.get());
            return !known.isAfter(origin) && known.isAfter(period.plus(origin, -1));
        }
        return countedFrom
                .filter(start -> period == Period.WEEK)
                .map(origin::equals)
                .orElseGet(() -> dating.belongsTo(origin, period, made));
    }

    /** Horizons follow from the target dates, since hubs count them in different ways. */
    Forecast asForecast(String region, LocalDate origin, Setting setting) {
        Forecast.Builder forecast = Forecast.of(region).partial();
        List<Values> periods = IntStream.rangeClosed(1, setting.horizon())
                .mapToObj(horizon -> valuesOf(setting.period().plus(origin, horizon), setting.period()))
                .toList();
        double[] points = periods.stream().mapToDouble(Values::point).toArray();
        if (Arrays.stream(points).allMatch(Double::isNaN)) {
            return Forecast.skipped(
                    region,
                    "the forecast of " + made + " has no median or point for a period within the horizon: its periods"
                            + " end from " + byEnd.firstKey() + " to " + byEnd.lastKey() + ", and the first here on "
                            + setting.period().plus(origin, 1));
        }
        double[][] quantiles = new double[points.length][];
        Arrays.setAll(
                quantiles,
                h -> Double.isNaN(points[h]) ? new double[0] : quantiles(periods.get(h), setting.levels(), forecast));
        if (setting.samples() > 0) {
            forecast.samples(trajectories(periods));
        }
        return forecast.points(points).quantiles(quantiles).build();
    }

    private Values valuesOf(LocalDate end, Period period) {
        LocalDate earliest = period == Period.MONTH ? end.withDayOfMonth(1) : end;
        LocalDate latest = period == Period.WEEK && datedByHorizon ? end.plusDays(LATEST_DAY_IN_WEEK) : end;
        return byEnd.subMap(earliest, true, latest, true).values().stream()
                .findFirst()
                .orElseGet(Values::new);
    }

    private static double[] quantiles(Values values, List<Double> levels, Forecast.Builder forecast) {
        double[] published = values.quantiles(levels);
        if (published.length > 0) {
            return published;
        }
        double[] ofSamples = values.sampleQuantiles(levels);
        forecast.note(
                ofSamples.length > 0
                        ? "the quantiles are those of the file's samples"
                        : "the file lacks some of the scenario's quantile levels, so only the point is replayed");
        return ofSamples;
    }

    /** Samples are trajectories only if the same ids run through all periods. */
    private static double[][] trajectories(List<Values> periods) {
        List<KeyedNumbers> samples =
                periods.stream().flatMap(values -> values.samples().stream()).toList();
        if (samples.size() < periods.size() || !samples.stream().allMatch(samples.get(0)::hasKeysOf)) {
            return new double[0][];
        }
        List<double[]> byPeriod = samples.stream().map(KeyedNumbers::numbers).toList();
        return IntStream.range(0, byPeriod.get(0).length)
                .mapToObj(sample ->
                        byPeriod.stream().mapToDouble(all -> all[sample]).toArray())
                .toArray(double[][]::new);
    }
}
