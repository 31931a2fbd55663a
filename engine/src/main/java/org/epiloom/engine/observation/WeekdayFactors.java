package org.epiloom.engine.observation;

import java.time.DayOfWeek;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.model.Forecast;

/**
 * Seven factors whose mean is 1, for daily reports. Six parameters give each day's ratio to Wednesday, the day on which
 * agencies most reliably report.
 *
 * @param first the index of the first of them among all parameters
 */
public record WeekdayFactors(String signal, int first) {
    static final int REFERENCE = 2;
    static final double WIDEST_RATIO = 1e4;

    private static final String RATIO = "_over_wednesday[";

    static List<Parameter> parameters(String signal) {
        return IntStream.range(0, 7)
                .filter(day -> day != REFERENCE)
                .mapToObj(day -> Parameter.fitted(signal + RATIO + name(day) + "]", 1, 1 / WIDEST_RATIO, WIDEST_RATIO)
                        .meaning("reports of " + signal + " on this weekday, over those on a Wednesday", ""))
                .toList();
    }

    /** Returns whether a parameter is one of some signal's six. */
    public static boolean isRatio(String parameter) {
        return parameter.contains(RATIO);
    }

    private static String name(int day) {
        return DayOfWeek.of(day + 1).name().toLowerCase(Locale.ROOT);
    }

    public boolean owns(int parameter) {
        return parameter >= first && parameter < first + 6;
    }

    /** Returns the factor of a weekday, counted from 0 on Monday. */
    public double factor(double[] parameters, int weekday) {
        return 7 * (weekday == REFERENCE ? 1 : parameters[index(weekday)]) / total(parameters);
    }

    /** Returns the derivative of the log of a weekday's factor by one of the parameters. */
    public double logSlope(double[] parameters, int weekday, int parameter) {
        return (weekday != REFERENCE && index(weekday) == parameter ? 1 / parameters[parameter] : 0)
                - 1 / total(parameters);
    }

    /** Multiplies daily reports by their factors. */
    public void apply(double[] parameters, ReportCalendar calendar, double[] reports, int steps) {
        for (int weekday = 0; weekday < 7; weekday++) {
            double factor = factor(parameters, calendar.weekday(weekday));
            for (int step = weekday; step < steps; step += 7) {
                reports[step] *= factor;
            }
        }
    }

    public void addFindings(double[] parameters, Forecast.Builder forecast) {
        IntStream.range(0, 7)
                .forEach(day ->
                        forecast.finding(signal + "_weekday_factor[" + name(day) + "]", factor(parameters, day)));
    }

    int index(int weekday) {
        return first + (weekday < REFERENCE ? weekday : weekday - 1);
    }

    private double total(double[] parameters) {
        double total = 1;
        for (int i = first; i < first + 6; i++) {
            total += parameters[i];
        }
        return total;
    }
}
