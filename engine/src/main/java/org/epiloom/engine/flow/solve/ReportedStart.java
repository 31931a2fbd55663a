package org.epiloom.engine.flow.solve;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Region;
import org.epiloom.api.data.Series;
import org.epiloom.api.data.StartingState;
import org.epiloom.engine.flow.declare.Scope;

/** Works out {@code reported(signal)}, for a region or for one stratum of it. */
final class ReportedStart {
    private ReportedStart() {}

    /**
     * Returns a signal's total or level at t = 0.
     *
     * @param stratum what the stratum adds to a signal's name, such as {@code [old]}, or empty text
     * @param share the stratum's share of the population, which it gets of each signal that the data does not split
     */
    static double of(History history, Region region, String signal, String stratum, double share) {
        Region own = stratum.isEmpty() ? region : narrowed(region, stratum, share);
        StartingState start = StartingState.of(history, own);
        double level =
                switch (signal) {
                    case "active" -> start.active();
                    case "recoveries" -> start.recovered();
                    case "deaths" -> start.dead();
                    default -> StartingState.level(region, signal + stratum, history.windowStart());
                };
        return Double.isNaN(level) ? 0 : level;
    }

    private static Region narrowed(Region region, String stratum, double share) {
        Map<String, Series> signals = new HashMap<>();
        for (String name : Scope.STARTING_SIGNALS) {
            region.signal(name + stratum)
                    .or(() -> region.signal(name).map(whole -> scaled(whole, share)))
                    .ifPresent(series -> signals.put(name, series));
        }
        return new Region(region.name(), region.population(), signals);
    }

    private static Series scaled(Series series, double share) {
        double[] values =
                Arrays.stream(series.values()).map(value -> share * value).toArray();
        return switch (series.kind()) {
            case NEW -> Series.ofCounts(values);
            case CURRENT -> Series.ofLevels(values);
            case CUMULATIVE ->
                Series.ofTotals(IntStream.range(0, series.size())
                                .mapToDouble(i -> share * series.total(i))
                                .toArray())
                        .withValues(values);
        };
    }
}
