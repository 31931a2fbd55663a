package org.epiloom.models.auto.renewal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.epiloom.api.Description;
import org.epiloom.api.Figure;
import org.epiloom.api.Plugin;
import org.epiloom.api.data.History;
import org.epiloom.api.model.Estimate;
import org.epiloom.api.model.FitContext;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.Forecaster;
import org.epiloom.api.model.Model;
import org.epiloom.api.model.Setting;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Option;
import org.epiloom.api.option.Options;
import org.epiloom.api.option.Problems;
import org.epiloom.models.auto.weekly.CleanedSignal;
import org.epiloom.models.auto.weekly.Outlook;
import org.epiloom.models.auto.weekly.Panel;
import org.epiloom.models.auto.weekly.Periods;
import org.epiloom.models.auto.weekly.TrendState;

/** Each day's cases are the recent cases, weighted by the serial interval, times a reproduction number that drifts. */
public final class Renewal implements Forecaster {
    private static final String RT = "Rt";
    private static final double[] BANDS = {0.025, 0.25, 0.75, 0.975};

    private static final Option<Node> SERIAL_INTERVAL = Option.tree(
            "serial_interval",
            "The shares of secondary cases on days 1, 2 and so on. By default, "
                    + "[0.05, 0.15, 0.2, 0.2, 0.15, 0.1, 0.08, 0.07].");
    private static final Option<Integer> WINDOW = Option.integer(
                    "window", "The days over which Rt is taken as constant.", 1, 365)
            .orElse(7);
    private static final Option<Double> PRIOR_MEAN = Option.number(
                    "prior_mean", "The mean of Rt's gamma prior.", 0.01, 100)
            .orElse(5.0);
    private static final Option<Double> PRIOR_SD = Option.number(
                    "prior_sd", "The standard deviation of Rt's gamma prior.", 0.01, 100)
            .orElse(5.0);
    private static final Option<String> LEADER = Option.text(
            "leader", "A signal that the target follows, as deaths follow cases. Rt is then that signal's.");
    private static final Option<Double> DELAY = Option.number(
                    "delay", "The mean days from the leader to the target.", 0, 90)
            .orElse(14.0);

    /** The plugin {@code renewal}. */
    public static final Plugin<Model> PLUGIN = Plugin.of(
            Description.of(
                            "renewal",
                            "The renewal equation, with a reproduction number that drifts and then fades to 1.")
                    .details("""
                            A filter follows the weekly level and growth through negative-binomial noise, backlogs \
                            and gaps. The growth gives a reproduction number, whose logarithm fades by a fifth each \
                            week ahead. Daily counts get their weekday's share. Intervals are scaled by the \
                            region's earlier misses. The curve Rt is the estimate of Cori et al., dated by the \
                            last day of its window; its bands allow for Poisson noise only.""")
                    .citation(
                            "Cori A, Ferguson NM, Fraser C, Cauchemez S (2013). A new framework and software to estimate"
                                    + " time-varying reproduction numbers during epidemics. Am J Epidemiol 178(9):1505-1512.")
                    .options(SERIAL_INTERVAL, WINDOW, PRIOR_MEAN, PRIOR_SD, LEADER, DELAY)
                    .figure(new Figure("Reproduction number", "Rt", Figure.Shape.LINES, List.of(RT))),
            Renewal::new);

    private final Options options;
    private final Cori cori;

    private Renewal(Options options) {
        this.options = options;
        SerialInterval interval =
                options.find(SERIAL_INTERVAL).map(SerialInterval::read).orElse(SerialInterval.USUAL);
        cori = new Cori(interval, options.get(WINDOW), options.get(PRIOR_MEAN), options.get(PRIOR_SD));
    }

    @Override
    public boolean givesQuantiles() {
        return true;
    }

    @Override
    public void check(Setting setting, Problems problems) {
        options.find(LEADER)
                .filter(leader -> !setting.signals().containsKey(leader))
                .ifPresent(leader -> problems.error(
                        options.position(LEADER),
                        Problems.unknown("signal", leader, setting.signals().keySet())));
    }

    @Override
    public List<Forecast> forecast(FitContext context) {
        History history = context.history();
        CleanedSignal target = Periods.target(context);
        Periods periods = new Periods(context, target);
        Panel panel = target.weeks(0);
        TrendState now = panel.track(0, panel.weeks() - 1);
        if (now == null) {
            return List.of(periods.skipped(0));
        }
        int weeks = Outlook.weeksFor(context.setting());
        Optional<String> leader = options.find(LEADER).filter(history.region().signals()::containsKey);
        CleanedSignal driver =
                leader.map(signal -> new CleanedSignal(history, signal)).orElse(target);
        Course own = Course.own(cori.interval(), weeks, target.step());
        Course course = leader.isEmpty()
                ? own
                : new Follower(
                        panel,
                        driver.weeks(0),
                        options.get(DELAY) / target.step().days(),
                        own);

        Forecast.Builder forecast = periods.forecast(
                0, now, outlook(panel, now, course, context.setting().levels()));
        if (leader.isEmpty()) {
            options.find(LEADER).ifPresent(signal -> forecast.note("has no " + signal + " to follow here"));
        }
        if (driver.areCounts()) {
            addRt(forecast, driver, context);
        }
        return List.of(forecast.build());
    }

    private static Outlook outlook(Panel panel, TrendState now, Course course, List<Double> levels) {
        double[] medians = course.from(panel.weeks() - 1, now);
        Misses misses = new Misses(panel, course, medians.length);
        double[] shape = Periods.heavyTailed(levels);
        Outlook outlook = new Outlook(now.level(), medians.length, levels.size());
        for (int week = 1; week <= medians.length; week++) {
            double size = misses.size(now, week);
            outlook.set(
                    week,
                    medians[week - 1],
                    Arrays.stream(shape).map(draw -> size * draw).toArray());
        }
        return outlook;
    }

    private void addRt(Forecast.Builder forecast, CleanedSignal driver, FitContext context) {
        double[] cases = driver.daily(0);
        cori.posterior(cases, cases.length - 1)
                .ifPresent(rt -> forecast.estimate(new Estimate(
                        RT,
                        rt.getNumericalMean(),
                        rt.inverseCumulativeProbability(0.025),
                        rt.inverseCumulativeProbability(0.975),
                        "")));
        if (!context.wantsCurves()) {
            return;
        }
        History history = context.history();
        List<Optional<GammaDistribution>> posteriors = IntStream.range(history.windowStart(), history.size())
                .mapToObj(period -> cori.posterior(cases, driver.daysUpTo(period) - 1))
                .toList();
        int length = history.windowSize() + context.setting().horizon();
        forecast.curve(RT, curve(posteriors, length, GammaDistribution::getNumericalMean));
        for (double level : BANDS) {
            forecast.band(RT, level, curve(posteriors, length, rt -> rt.inverseCumulativeProbability(level)));
        }
    }

    private static double[] curve(
            List<Optional<GammaDistribution>> posteriors, int length, Function<GammaDistribution, Double> summary) {
        return IntStream.range(0, length)
                .mapToDouble(i ->
                        i < posteriors.size() ? posteriors.get(i).map(summary).orElse(Double.NaN) : Double.NaN)
                .toArray();
    }
}
