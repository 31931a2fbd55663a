package org.epiloom.models.auto.simulation;

import java.util.Arrays;
import org.epiloom.api.data.Period;
import org.epiloom.models.auto.weekly.Step;

/** Turns weekly amounts into those of other periods. */
final class Resampling {
    private Resampling() {}

    /** Returns the number of whole periods in some weeks. */
    static int periods(int weeks, Period period) {
        return period == Period.MONTH ? (int) (weeks / Step.MONTH.weeks()) - 1 : weeks * period.perWeek();
    }

    static double[] to(Period period, double[] weeks) {
        return switch (period) {
            case DAY -> days(weeks);
            case WEEK -> weeks;
            case MONTH -> months(weeks);
        };
    }

    /** Days lie on straight lines between the weeks' middles, on the log scale. */
    private static double[] days(double[] weeks) {
        double[] logs =
                Arrays.stream(weeks).map(week -> Math.log(week / 7 + 1e-12)).toArray();
        double[] days = new double[7 * weeks.length];
        Arrays.setAll(days, day -> {
            double time = Math.min(weeks.length - 1, (day - 3) / 7.0);
            int before = Math.min((int) time, weeks.length - 2);
            return Math.exp(logs[before] + (time - before) * (logs[before + 1] - logs[before]));
        });
        return days;
    }

    /** The months are of average length. */
    private static double[] months(double[] weeks) {
        double length = Step.MONTH.weeks();
        double[] months = new double[periods(weeks.length, Period.MONTH)];
        for (int month = 0; month < months.length; month++) {
            double start = month * length;
            for (int week = (int) start; week < start + length; week++) {
                months[month] += weeks[week] * (Math.min(week + 1, start + length) - Math.max(week, start));
            }
        }
        return months;
    }
}
