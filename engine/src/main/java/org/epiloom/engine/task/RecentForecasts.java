package org.epiloom.engine.task;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.epiloom.api.model.Forecast;

/** The recent forecasts of a run, kept only as long as a later origin can still look back to them. */
final class RecentForecasts {
    private final Map<String, NavigableMap<LocalDate, Map<String, Forecast>>> forecasts = new HashMap<>();

    void add(String model, LocalDate origin, List<Forecast> results) {
        Map<String, Forecast> made = new LinkedHashMap<>();
        results.stream().filter(Forecast::isMade).forEach(forecast -> made.put(forecast.region(), bare(forecast)));
        forecasts.computeIfAbsent(model, name -> new TreeMap<>()).put(origin, Collections.unmodifiableMap(made));
    }

    void forgetBefore(LocalDate origin) {
        forecasts.values().forEach(byOrigin -> byOrigin.headMap(origin).clear());
    }

    ForecastArchive ledger(List<String> models, List<LocalDate> earlier, LocalDate origin) {
        Map<String, Map<LocalDate, Map<String, Forecast>>> chosen = new LinkedHashMap<>();
        for (String model : models) {
            Map<LocalDate, Map<String, Forecast>> byOrigin =
                    new TreeMap<>(forecasts.getOrDefault(model, new TreeMap<>()));
            byOrigin.keySet().removeIf(date -> !date.equals(origin) && !earlier.contains(date));
            chosen.put(model, byOrigin);
        }
        return new ForecastArchive(models, earlier, chosen);
    }

    private static Forecast bare(Forecast forecast) {
        Forecast.Builder bare = Forecast.of(forecast.region())
                .points(IntStream.rangeClosed(1, forecast.horizon())
                        .mapToDouble(forecast::point)
                        .toArray());
        double[][] quantiles = IntStream.rangeClosed(1, forecast.horizon())
                .mapToObj(forecast::quantiles)
                .toArray(double[][]::new);
        if (Arrays.stream(quantiles).anyMatch(levels -> levels.length > 0)) {
            bare.quantiles(quantiles);
        }
        return (forecast.isPartial() ? bare.partial() : bare).build();
    }
}
