package org.epiloom.models.standard.hub;

import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.ChronoUnit;
import org.epiloom.api.data.Period;

/** The ways in which hubs date a forecast, and which dates belong to one of our weekly origins. */
enum Dating {
    /** Our own files. Some hubs use the same column for a day early in the week that follows. */
    ORIGIN("origin_date", -4, 2),
    /** The hubverse: the end of the week in which the forecast was made. */
    REFERENCE("reference_date", 7, 7),
    /** The older hubs: the day of submission. Those of Tuesday to Monday make the round of the Saturday among them. */
    SUBMISSION("forecast_date", -4, 2);

    /** The most days by which a round's date may follow its origin. */
    static final int LONGEST_LAG = 90;

    private final String column;
    private final int earliest;
    private final int latest;

    Dating(String column, int earliest, int latest) {
        this.column = column;
        this.earliest = earliest;
        this.latest = latest;
    }

    String column() {
        return column;
    }

    /** Returns whether a forecast with this date was made for an origin. A later one had seen more of the data. */
    boolean belongsTo(LocalDate origin, Period period, LocalDate made) {
        long days = ChronoUnit.DAYS.between(origin, made);
        return switch (period) {
            case DAY -> days == 0;
            case WEEK -> days >= earliest && days <= latest;
            case MONTH -> YearMonth.from(made).equals(YearMonth.from(origin).plusMonths(this == ORIGIN ? 0 : 1));
        };
    }
}
