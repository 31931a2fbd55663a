package org.epiloom.data.hub;

import java.time.LocalDate;
import org.epiloom.api.option.Position;

/**
 * One row of a run's forecasts.csv or samples.csv.
 *
 * @param id a quantile's level, or a sample's number; 0 for the median
 */
record ForecastRow(
        String location,
        LocalDate origin,
        int horizon,
        LocalDate end,
        String type,
        double id,
        double value,
        Position position) {}
