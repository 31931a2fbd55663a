package org.epiloom.engine.task;

import java.time.LocalDate;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.codec.ForecastField;

/** The recent forecasts of a run, kept only as long as a later origin can still look back to them. */
final class RecentForecasts {
    /** All that a track record promises. */
    private static final Set<ForecastField> ON_RECORD =
            EnumSet.of(ForecastField.PARTIAL, ForecastField.POINTS, ForecastField.QUANTILES);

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
        return ForecastField.copy(ON_RECORD, forecast, Forecast.of(forecast.region()))
                .build();
    }
}
