package org.epiloom.engine.score;

import java.time.LocalDate;

/**
 * One forecast of one period, scored by itself.
 *
 * @param figures one for each metric, or NaN; a ratio is taken on this target alone
 */
public record ScoredForecast(
        String model, String region, LocalDate origin, int horizon, double observed, double[] figures) {}
