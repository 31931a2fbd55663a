package org.epiloom.engine.task;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.TrackRecord;

/**
 * The forecasts that a later stage is given.
 *
 * @param forecasts by model, origin and region; only those that were made, with only their points and quantiles
 */
public record ForecastArchive(
        List<String> models,
        List<LocalDate> earlierOrigins,
        Map<String, Map<LocalDate, Map<String, Forecast>>> forecasts)
        implements TrackRecord {
    public static final ForecastArchive EMPTY = new ForecastArchive(List.of(), List.of(), Map.of());

    @Override
    public Optional<Forecast> forecast(String model, String region, LocalDate origin) {
        return Optional.ofNullable(forecasts
                .getOrDefault(model, Map.of())
                .getOrDefault(origin, Map.of())
                .get(region));
    }
}
