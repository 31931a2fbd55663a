package org.epiloom.models.standard.hub;

import java.time.LocalDate;
import java.util.Optional;
import org.epiloom.api.data.Period;
import org.epiloom.api.option.Position;

/**
 * One row of a table of forecasts.
 *
 * @param target what is forecast
 * @param period whether it is a day's or a week's value, where the row shows that
 * @param location the place's code
 * @param locationName the place's name, or empty text
 * @param dating what {@code made} means
 * @param made the date that the forecast carries
 * @param end the last day of the period that is forecast
 * @param output what kind of value it is
 * @param level a quantile's level
 * @param value the value
 * @param position where the row stands
 */
record Published(
        TargetName target,
        Optional<Period> period,
        String location,
        String locationName,
        Dating dating,
        LocalDate made,
        LocalDate end,
        Output output,
        double level,
        double value,
        Position position) {}
