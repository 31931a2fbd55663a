package org.epiloom.engine.flow.solve;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Region;
import org.epiloom.api.data.Series;
import org.epiloom.api.data.StartingState;
import org.epiloom.engine.fit.ModelWindow;
import org.epiloom.engine.flow.declare.Scope;

/** Works out {@code reported(signal)}, for a region or for one stratum of it. */
final class ReportedStart {
    private ReportedStart() {}

    /**
     * Returns a signal's total or level at t = 0.
     *
     * @param stratum what the stratum adds to a signal's name, such as {@code [old]}, or empty text
     * @param share the stratum's share of the population, which it gets of each signal that the data does not split
     * @param ownStart whether the scenario chose t = 0, which may then lie long before the first report
     */
    static double of(History history, Region region, String signal, String stratum, double share, boolean ownStart) {
        Region own = stratum.isEmpty() ? region : narrowed(region, stratum, share);
        StartingState start = StartingState.of(history, own);
        double level =
                switch (signal) {
                    case "active" ->
                        ownStart ? tracedBack(history.withRegions(List.of(own)), start.active()) : start.active();
                    case "recoveries" -> start.recovered();
                    case "deaths" -> start.dead();
                    default -> StartingState.level(region, signal + stratum, history.windowStart());
                };
        return Double.isNaN(level) ? 0 : level;
    }

    /** Takes the ill of the first reports back to t = 0, at the pace at which they grew in the week after. */
    private static double tracedBack(History history, double active) {
        Region region = history.regions().get(0);
        int first = ModelWindow.firstValue(history);
        int later = first + history.period().perWeek();
        if (first <= history.windowStart() || later >= history.size()) {
            return active;
        }
        double growth = StartingState.of(history.withWindowStart(later), region).active()
                / StartingState.of(history.withWindowStart(first), region).active();
        double weeks = (double) (first - history.windowStart()) / (later - first);
        return growth > 1 && Double.isFinite(growth)
                ? Math.max(Math.min(active, 1), active / Math.pow(growth, weeks))
                : active;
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
