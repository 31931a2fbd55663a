package org.epiloom.models.standard.hub;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.epiloom.api.data.Period;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.Setting;

/** What one team said of one target in one location on one date. */
final class TeamForecast {
    private final Dating dating;
    private final LocalDate made;
    private final NavigableMap<LocalDate, Values> byEnd = new TreeMap<>();

    TeamForecast(Dating dating, LocalDate made) {
        this.dating = dating;
        this.made = made;
    }

    void add(Published row) {
        byEnd.computeIfAbsent(row.end(), end -> new Values()).add(row);
    }

    Dating dating() {
        return dating;
    }

    boolean belongsTo(LocalDate origin, Period period) {
        return dating.belongsTo(origin, period, made);
    }

    /** Horizons follow from the target dates, since hubs count them in different ways. */
    Forecast asForecast(String region, LocalDate origin, Setting setting) {
        Forecast.Builder forecast = Forecast.of(region).partial();
        double[] points = new double[setting.horizon()];
        double[][] quantiles = new double[setting.horizon()][];
        for (int h = 0; h < points.length; h++) {
            Values values = byEnd.getOrDefault(setting.period().plus(origin, h + 1), new Values());
            points[h] = values.point();
            quantiles[h] = Double.isNaN(points[h]) ? new double[0] : values.quantiles(setting.levels());
            if (quantiles[h].length == 0 && !Double.isNaN(points[h])) {
                forecast.note("the file lacks some of the scenario's quantile levels, so only the point is replayed");
            }
        }
        if (Arrays.stream(points).allMatch(Double::isNaN)) {
            return Forecast.skipped(
                    region,
                    "the forecast of " + made + " has no median or point for a period within the horizon: its periods"
                            + " end from " + byEnd.firstKey() + " to " + byEnd.lastKey() + ", and the first here on "
                            + setting.period().plus(origin, 1));
        }
        return forecast.points(points).quantiles(quantiles).build();
    }
}
