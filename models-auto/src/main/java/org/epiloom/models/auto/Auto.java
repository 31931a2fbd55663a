package org.epiloom.models.auto;

import java.util.List;
import java.util.function.Function;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.model.FitContext;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.Model;
import org.epiloom.models.auto.learning.Learning;
import org.epiloom.models.auto.network.QuantileNetwork;
import org.epiloom.models.auto.network.Situation;
import org.epiloom.models.auto.weekly.CleanedSignal;
import org.epiloom.models.auto.weekly.Outlook;
import org.epiloom.models.auto.weekly.Periods;
import org.epiloom.models.auto.weekly.TrendState;

/** Averages what was learned from simulated epidemics with what can be learned from the history at hand. */
final class Auto extends LearningForecaster {
    static final Plugin<Model> PLUGIN = Plugin.of(
            Description.of("auto", "The forecaster to start with: it learns from all regions, and needs no settings.")
                    .details("""
                            It averages two forecasts. One is from a neural network that was trained on simulated \
                            epidemics alone. The other is that of pooled, which learns from the history of all \
                            regions. It allows for backlogs, gaps, weekdays and, where the data has revisions, \
                            late reports. It reads all history, whatever train says."""),
            options -> new Auto());

    private static final double HISTORY_SHARE = 0.3;

    /** From the first of these numbers of reports towards the second, the network takes up its share. */
    private static final double TOO_FEW_REPORTS = 4;

    private static final double ENOUGH_REPORTS = 10;

    /** Fewer weeks than this, of which the first may be a part, show no trend that can be relied on. */
    private static final int WEEKS_FOR_TREND = 3;

    /** The network is asked once with each of at most this many other signals. */
    private static final int MOST_LEADERS = 2;

    /** A rise or a height of this much, on the log scale, is worth a note. */
    private static final double NOTABLE = 0.3;

    private Auto() {}

    @Override
    Function<Learning.Result, Forecast.Builder> finish(
            FitContext context, CleanedSignal target, List<CleanedSignal> others, Periods periods) {
        List<Situation> situations = Situation.of(context.history(), target, others, MOST_LEADERS);
        return learned -> {
            Outlook outlook = QuantileNetwork.shipped()
                    .outlook(situations, learned.region(), context.setting().levels())
                    .blend(learned.outlook(), lead -> historyShare(lead, learned, target));
            Forecast.Builder forecast = periods.forecast(learned.region(), learned.now(), outlook);
            if (isInFirstWave(learned.now(), outlook, target)) {
                forecast.note("the data shows no earlier wave this high, so the median slows as simulated epidemics do;"
                        + " if the growth does not slow, counts may pass the upper limit");
            }
            if (learned.now().past().weeks() < WEEKS_FOR_TREND) {
                forecast.note("there are too few reports to tell the trend, so the median may go the wrong way");
            }
            return forecast;
        };
    }

    /**
     * The history's regression has a say for the whole weeks that it forecasts. From a few reports the network can only
     * guess what kind of epidemic it is shown, so the projection stands in until there are more. But that reads only
     * weeks, so the trend within a first week of days is left to the network.
     */
    private static double historyShare(double lead, Learning.Result learned, CleanedSignal target) {
        int weeks = learned.now().past().weeks();
        double usual = weeks > 1 && lead >= 1 && lead <= Outlook.MOST_WEEKS ? HISTORY_SHARE : 0;
        if (target.areDaily()) {
            return target.periodsCovered(learned.region()) <= TOO_FEW_REPORTS ? 1 : usual;
        }
        return Math.max(usual, Math.min(1, (ENOUGH_REPORTS - weeks) / (ENOUGH_REPORTS - TOO_FEW_REPORTS)));
    }

    private static boolean isInFirstWave(TrendState now, Outlook outlook, CleanedSignal target) {
        return now.age() < target.step().perYear()
                && now.uncharted() > NOTABLE
                && outlook.median(2) - outlook.median(0) > NOTABLE;
    }
}
