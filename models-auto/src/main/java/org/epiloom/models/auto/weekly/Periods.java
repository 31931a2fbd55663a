package org.epiloom.models.auto.weekly;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.distribution.TDistribution;
import org.epiloom.api.data.History;
import org.epiloom.api.model.Context;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.Setting;
import org.epiloom.api.model.SkipException;

/** Turns weekly outlooks into forecasts for the scenario's periods. Days get back their weekday's share and noise. */
public final class Periods {
    /** No quantile lies further from its median than this many e-folds, however long the horizon. */
    private static final double WIDEST = 7;

    /** Brings the heavy-tailed 95% interval down to the 1.96 standard deviations of a Poisson count. */
    private static final double COUNTING_ERROR = 0.7;

    private final History history;
    private final Setting setting;
    private final CleanedSignal reports;
    private final double[] noise;

    public Periods(Context context, CleanedSignal reports) {
        history = context.history();
        setting = context.setting();
        this.reports = reports;
        noise = heavyTailed(setting.levels());
    }

    /** Reads the target, or throws {@link SkipException} if it is no amount that can grow or shrink. */
    public static CleanedSignal target(Context context) {
        String target = context.setting().target();
        if (!CleanedSignal.areAmounts(context.history(), target)) {
            throw new SkipException("forecasts amounts, but " + target + " has negative levels");
        }
        return new CleanedSignal(context.history(), target);
    }

    /** Returns the quantiles of an error with heavy tails and a mean size of 1: Student's t with 4 degrees of freedom. */
    public static double[] heavyTailed(List<Double> levels) {
        TDistribution student = new TDistribution(null, 4);
        return levels.stream()
                .mapToDouble(level -> level == 0.5 ? 0 : student.inverseCumulativeProbability(level))
                .toArray();
    }

    /** Returns the record that a region has nothing to forecast from. */
    public Forecast skipped(int region) {
        return Forecast.skipped(
                history.regions().get(region).name(), "needs at least one reported value of " + setting.target());
    }

    /** Returns a region's points and quantiles, and the points again as its curve. */
    public Forecast.Builder forecast(int region, TrendState now, Outlook outlook) {
        double[] points = new double[setting.horizon()];
        double[][] quantiles = new double[setting.horizon()][noise.length];
        for (int h = 1; h <= points.length; h++) {
            // A week's total describes the day in its middle, 3 days before its end.
            double week = (h + (reports.areDailyCounts() ? 3.0 : 0)) / reports.periodsPerWeek();
            double median = count(region, h, outlook.median(week));
            points[h - 1] = reports.unit() * median;
            for (int level = 0; level < noise.length; level++) {
                double quantile = count(region, h, outlook.median(week) + deviation(outlook, week, level));
                double limit = withDailyNoise(region, median, quantile, noise[level]);
                // A lower limit of 0.002 would leave out a count of 0.
                boolean isNone = reports.areWhole() && noise[level] < 0 && limit < 0.5;
                quantiles[h - 1][level] = isNone ? 0 : reports.unit() * limit;
            }
        }
        Forecast.Builder forecast = Forecast.of(history.regions().get(region).name())
                .points(points)
                .quantiles(quantiles)
                .curve(setting.target(), curve(points));
        return now.silence() == 0
                ? forecast
                : forecast.note(
                        "no usable report in the last " + now.silence() + " week(s), so the trend was carried on");
    }

    /** However regular the past has been, a count is no more certain than counting noise allows. */
    private double deviation(Outlook outlook, double week, int level) {
        double counting = COUNTING_ERROR * noise[level] / Math.sqrt(1 + Math.exp(outlook.median(week)));
        double distance = Math.max(Math.abs(counting), Math.abs(outlook.deviation(week, level)));
        return Math.signum(noise[level]) * Math.min(WIDEST, distance);
    }

    private double count(int region, int horizon, double logWeek) {
        double week = Math.max(0, Math.expm1(logWeek));
        return reports.areDailyCounts()
                ? week / Weekdays.WEEK * reports.weekdays(region).factor(history.size() - 1 + horizon)
                : week;
    }

    /** Adds the two independent errors on the square-root scale, where both are close to symmetric. */
    private double withDailyNoise(int region, double median, double quantile, double draw) {
        if (!reports.areDailyCounts() || draw == 0) {
            return quantile;
        }
        double daily = draw * Math.sqrt((1 + reports.weekdays(region).dispersion() * median) / 4);
        double distance = Math.hypot(Math.sqrt(quantile) - Math.sqrt(median), daily);
        return Math.pow(Math.max(0, Math.sqrt(median) + Math.signum(draw) * distance), 2);
    }

    private double[] curve(double[] points) {
        double[] curve = new double[history.windowSize() + points.length];
        Arrays.fill(curve, Double.NaN);
        System.arraycopy(points, 0, curve, history.windowSize(), points.length);
        return curve;
    }
}
