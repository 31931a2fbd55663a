package org.epiloom.models.standard.baseline;

import java.util.Arrays;
import java.util.List;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.data.History;
import org.epiloom.api.model.FitContext;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.Forecaster;
import org.epiloom.api.model.Model;
import org.epiloom.api.model.Setting;
import org.epiloom.api.model.SkipException;
import org.epiloom.api.option.Problems;

/** The forecast hubs' baseline: nothing changes, give or take the changes seen so far. */
public final class Flat implements Forecaster {
    /** The plugin {@code flat}. */
    public static final Plugin<Model> PLUGIN = Plugin.of(
            Description.of("flat", "The baseline: the latest week carries on unchanged.")
                    .details("""
                            The median is the last week's count, or for daily counts the mean of the last 7 days. A \
                            month's count, or the rise of a total over a gap, carries on at its daily rate. \
                            Corrections of a total are left out. For a current signal it is the last level. The \
                            intervals are those of a random walk that stops at zero. Its steps are drawn from the \
                            training window's changes between periods, with either sign. Its curve over the window \
                            is what it would have said one period earlier."""),
            options -> new Flat());

    private Flat() {}

    @Override
    public boolean givesQuantiles() {
        return true;
    }

    @Override
    public void check(Setting setting, Problems problems) {
        if (setting.signals().isEmpty()) {
            problems.error(setting.position(), "flat carries the latest data forward, so the scenario needs 'data'");
        }
    }

    @Override
    public List<Forecast> forecast(FitContext context) {
        History history = context.history();
        Setting setting = context.setting();
        TargetSeries reports = new TargetSeries(history, setting.target());
        int latest = reports.latest(history.size() - 1);
        if (latest < 0) {
            throw new SkipException("needs at least one reported value of " + setting.target());
        }
        double median = reports.rateAt(latest);
        double[] points = new double[setting.horizon()];
        Arrays.setAll(points, h -> median * reports.length(history.size() + h));
        Forecast.Builder forecast = Forecast.of(history.region().name()).points(points);

        RandomWalk walk = new RandomWalk(steps(reports, history, median, forecast));
        for (int silent = latest + 1; silent < history.size(); silent++) {
            walk.step();
        }
        if (latest < history.size() - 1) {
            forecast.note("carries on from the last usable report, of " + history.date(latest));
        }
        forecast.quantiles(quantiles(walk, median, reports, history.size(), setting));
        if (context.wantsCurves()) {
            forecast.curve(setting.target(), curve(reports, history, setting.horizon()));
        }
        return List.of(forecast.build());
    }

    private static double[] steps(TargetSeries reports, History history, double median, Forecast.Builder forecast) {
        double[] steps = reports.changesFrom(history.windowStart());
        if (steps.length == 0) {
            steps = reports.changesFrom(0);
        }
        if (steps.length > 0) {
            return steps;
        }
        forecast.note("no two reports in a row, so the intervals show counting noise alone");
        // The standard deviation of the difference of two Poisson counts.
        return new double[] {Math.sqrt(2 * Math.max(1, Math.abs(median)))};
    }

    private static double[][] quantiles(
            RandomWalk walk, double median, TargetSeries reports, int next, Setting setting) {
        double[] levels =
                setting.levels().stream().mapToDouble(Double::doubleValue).toArray();
        double[][] quantiles = new double[setting.horizon()][];
        for (int h = 0; h < quantiles.length; h++) {
            walk.step();
            quantiles[h] = walk.quantiles(levels);
            for (int i = 0; i < levels.length; i++) {
                quantiles[h][i] = Math.max(reports.floor(), median + quantiles[h][i]) * reports.length(next + h);
            }
        }
        return quantiles;
    }

    /** Returns, for each period, the median as of the period before: a period never explains itself. */
    private static double[] curve(TargetSeries reports, History history, int horizon) {
        double[] curve = new double[history.windowSize() + horizon];
        for (int step = 0; step < curve.length; step++) {
            int latest = reports.latest(Math.min(history.windowStart() + step, history.size()) - 1);
            curve[step] =
                    latest < 0 ? Double.NaN : reports.rateAt(latest) * reports.length(history.windowStart() + step);
        }
        return curve;
    }
}
