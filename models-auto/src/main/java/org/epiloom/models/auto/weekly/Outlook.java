package org.epiloom.models.auto.weekly;

import java.util.function.IntToDoubleFunction;
import org.epiloom.api.data.Period;
import org.epiloom.api.model.Setting;

/** One region's weeks ahead, as distributions of log(1 + count). Week 0 ends at the origin. */
public final class Outlook {
    /** Nothing is learned or projected further ahead than this. Later weeks keep the median, and only widen. */
    public static final int MOST_WEEKS = 8;

    private final double[] medians;
    private final double[][] deviations;

    /** Starts from the present level. */
    public Outlook(double level, int weeks, int levels) {
        medians = new double[weeks + 1];
        deviations = new double[weeks + 1][levels];
        medians[0] = level;
    }

    /** Returns the number of weeks that a forecast needs, with the half week that days are interpolated over. */
    public static int weeksFor(Setting setting) {
        return Math.min(MOST_WEEKS, setting.period() == Period.DAY ? (setting.horizon() + 9) / 7 : setting.horizon());
    }

    /** Sets a week's median, and each quantile's distance from it. */
    public void set(int week, double median, double[] distances) {
        medians[week] = median;
        deviations[week] = distances.clone();
    }

    double median(double week) {
        return between(week, whole -> medians[whole]);
    }

    double deviation(double week, int level) {
        double signedSquare = between(week, whole -> deviations[whole][level] * Math.abs(deviations[whole][level]));
        double widening = Math.max(1, week / (medians.length - 1));
        return Math.signum(signedSquare) * Math.sqrt(Math.abs(signedSquare) * widening);
    }

    private double between(double week, IntToDoubleFunction value) {
        int before = Math.min((int) week, medians.length - 2);
        double share = Math.min(1, week - before);
        return (1 - share) * value.applyAsDouble(before) + share * value.applyAsDouble(before + 1);
    }
}
