package org.epiloom.models.auto.weekly;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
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

    /** A forecast from no more weeks than this rests on what the zeros before them were taken to mean. */
    private static final int FIRST_WEEKS = 4;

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

    /** Reads the signals beside the target that are amounts too, in the order of their names. */
    public static List<CleanedSignal> others(Context context) {
        return context.setting().signals().keySet().stream()
                .filter(signal -> !signal.equals(context.setting().target())
                        && CleanedSignal.areAmounts(context.history(), signal))
                .sorted()
                .map(signal -> new CleanedSignal(context.history(), signal))
                .toList();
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

    /** Returns that record for every region, to be replaced where there is a forecast. */
    public Forecast[] allSkipped() {
        return IntStream.range(0, history.regions().size())
                .mapToObj(this::skipped)
                .toArray(Forecast[]::new);
    }

    /** Returns a region's points and quantiles, and the points again as its curve. */
    public Forecast.Builder forecast(int region, TrendState now, Outlook outlook) {
        double[] points = new double[setting.horizon()];
        double[][] quantiles = new double[setting.horizon()][noise.length];
        for (int h = 1; h <= points.length; h++) {
            // A week's total describes the day in its middle, 3 days before its end.
            double week = (h + (reports.areDailyCounts() ? 3.0 : 0)) / reports.periodsPerWeek();
            double share = share(region, h, outlook, week);
            double median = share * count(outlook.median(week));
            points[h - 1] = reports.unit() * median;
            for (int level = 0; level < noise.length; level++) {
                double quantile = share * count(outlook.median(week) + deviation(outlook, week, level));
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
        if (reports.lostZeros(region) && now.past().weeks() <= FIRST_WEEKS) {
            forecast.note("the zeros before the first count were read as no reporting;"
                    + " if they are true and this is a lone cluster, the forecast is too high");
        }
        return now.silence() == 0
                ? forecast
                : forecast.note("no usable report in the last " + now.silence() + " "
                        + reports.step().name().toLowerCase(Locale.ROOT) + (now.silence() == 1 ? "" : "s")
                        + ", so the trend was carried on");
    }

    /** However regular the past has been, a count is no more certain than counting noise allows. */
    private double deviation(Outlook outlook, double week, int level) {
        double counting = reports.areWhole() && reports.areCounts()
                ? COUNTING_ERROR * noise[level] / Math.sqrt(1 + Math.exp(outlook.median(week)))
                : 0;
        double distance = Math.max(Math.abs(counting), Math.abs(outlook.deviation(week, level)));
        return Math.signum(noise[level]) * Math.min(WIDEST, distance);
    }

    private static double count(double logWeek) {
        return Math.max(0, Math.expm1(logWeek));
    }

    /** Returns what a period reports, as a share of the week around it or of the average month. */
    private double share(int region, int horizon, Outlook outlook, double week) {
        int period = history.size() - 1 + horizon;
        if (!reports.areDailyCounts()) {
            return reports.length(period);
        }
        double growth = (outlook.median(week + 0.5) - outlook.median(week - 0.5)) / Weekdays.WEEK;
        return CleanedSignal.share(Weekdays.WEEK / 2, Weekdays.WEEK, growth)
                * reports.weekdays(region).factor(period);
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
