package org.epiloom.numerics.uncertainty;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Region;
import org.epiloom.api.model.Context;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.TrackRecord;

/**
 * One region's forecast at an origin, with the same model's earlier ones.
 *
 * @param earlier the earlier forecasts, by the index of their origin
 * @param ceiling what no quantile passes, because a count of people cannot
 */
record Track(Region region, Reported reported, Forecast current, Map<Integer, Forecast> earlier, double ceiling) {
    private static final int RECENT_DAYS = 28;

    /** Returns the regions that have a forecast, by the size of their recent reports. */
    static List<Track> smallestFirst(Context context, TrackRecord record) {
        History history = context.history();
        int recent = history.size() - RECENT_DAYS / history.period().days();
        SortedMap<Double, List<Track>> bySize = history.regions().stream()
                .flatMap(region -> of(context, record, region).stream())
                .collect(Collectors.groupingBy(
                        track -> track.reported.mean(recent, history.size()), TreeMap::new, Collectors.toList()));
        return bySize.values().stream().flatMap(List::stream).toList();
    }

    private static Optional<Track> of(Context context, TrackRecord record, Region region) {
        String model = record.models().get(0);
        Map<Integer, Forecast> earlier = new TreeMap<>();
        for (LocalDate origin : record.earlierOrigins()) {
            record.forecast(model, region.name(), origin)
                    .ifPresent(forecast -> earlier.put(context.history().index(origin), forecast));
        }
        Reported reported = Reported.of(region, context.setting().target());
        return record.forecast(model, region.name(), context.history().origin())
                .map(current -> new Track(region, reported, current, earlier, ceiling(region, reported)));
    }

    /** A signal that has come near the population, such as doses or visits, is not bounded by it. */
    private static double ceiling(Region region, Reported reported) {
        double population = region.population().orElse(Double.POSITIVE_INFINITY);
        return Arrays.stream(reported.series().values()).anyMatch(value -> value > population / 2)
                ? Double.POSITIVE_INFINITY
                : population;
    }

    /** Returns the errors at a horizon whose targets have been reported. */
    double[] errors(int horizon) {
        return earlier.entrySet().stream()
                .mapToDouble(made -> Scale.LOG.error(
                        reported.possible(made.getValue().point(horizon)), reported.at(made.getKey() + horizon)))
                .filter(Double::isFinite)
                .toArray();
    }

    /** Returns the current forecast with each of some errors added, or nothing if it leaves the horizon out. */
    double[] quantiles(int horizon, double[] errors) {
        double point = reported.possible(current.point(horizon));
        return Double.isNaN(point)
                ? new double[0]
                : Arrays.stream(errors)
                        .map(error -> Math.min(ceiling, reported.possible(Scale.LOG.add(point, error))))
                        .toArray();
    }
}
