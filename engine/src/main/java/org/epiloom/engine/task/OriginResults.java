package org.epiloom.engine.task;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.epiloom.api.model.Forecast;

/**
 * Every model's results at one of the scenario's origins.
 *
 * @param last whether this is the last origin, the only one whose forecasts hold curves and what-ifs
 * @param forecasts by model in the study's order; each list has one entry for each region, in the data's order
 */
public record OriginResults(LocalDate origin, boolean last, Map<String, List<Forecast>> forecasts) {}
