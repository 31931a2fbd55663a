package org.epiloom.api.model;

import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import org.epiloom.api.data.History;

/**
 * Forecasts made at an origin and before it: their points and quantiles only. What came true is in the task's {@link
 * History}, as far as it was known. The framework implements this.
 */
public interface TrackRecord {
    /** Returns the models on record: a combiner's members, or the one model that is being calibrated. */
    List<String> models();

    /** Returns the origins on record before the task's own, oldest first. */
    List<LocalDate> earlierOrigins();

    /** Returns what a model forecast for a region at the task's origin or an earlier one, if it made a forecast. */
    Optional<Forecast> forecast(String model, String region, LocalDate origin);
}
