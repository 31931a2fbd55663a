package org.epiloom.models.auto.weekly;

import org.epiloom.api.data.Period;

/**
 * The step by which trends are followed. Days are added up to weeks. In monthly data a month of average length takes
 * the place of the week, wherever this module speaks of weeks as steps.
 */
public enum Step {
    WEEK(7),
    MONTH(365.25 / 12);

    private final double days;

    Step(double days) {
        this.days = days;
    }

    public static Step of(Period period) {
        return period == Period.MONTH ? MONTH : WEEK;
    }

    public double days() {
        return days;
    }

    public double weeks() {
        return days / WEEK.days;
    }

    public double perYear() {
        return 365.25 / days;
    }
}
