package org.epiloom.api.observation;

import java.util.Optional;
import org.epiloom.api.flow.Expression;
import org.epiloom.api.option.Position;

/**
 * How a signal's reports come about from what a model expects.
 *
 * <pre>{@code
 * ObservationModel.of(Distribution.NEGATIVE_BINOMIAL, "k").withWeekdays()
 * }</pre>
 *
 * @param distribution how the reports scatter; where there is none, the loss supplies it
 * @param spread the distribution's second argument, as a formula
 * @param delay the days from an event to its report
 * @param weekdays whether each day of the week gets a fitted factor, with a mean of 1
 */
public record ObservationModel(
        Optional<Distribution> distribution, Optional<Expression> spread, ReportingDelay delay, boolean weekdays) {
    /** Says nothing: reports are prompt, and the loss compares them. */
    public static final ObservationModel NONE =
            new ObservationModel(Optional.empty(), Optional.empty(), ReportingDelay.NONE, false);

    /** Returns reports with a distribution whose spread is not given, as a Poisson's never is. */
    public static ObservationModel of(Distribution distribution) {
        return new ObservationModel(Optional.of(distribution), Optional.empty(), ReportingDelay.NONE, false);
    }

    /** Returns reports with a distribution and a formula for its spread. */
    public static ObservationModel of(Distribution distribution, String spread) {
        return new ObservationModel(
                Optional.of(distribution),
                Optional.of(Expression.parse(spread, Position.NONE)),
                ReportingDelay.NONE,
                false);
    }

    /** Returns this model with a delay. */
    public ObservationModel withDelay(ReportingDelay days) {
        return new ObservationModel(distribution, spread, days, weekdays);
    }

    /** Returns this model with a factor for each day of the week. */
    public ObservationModel withWeekdays() {
        return new ObservationModel(distribution, spread, delay, true);
    }
}
