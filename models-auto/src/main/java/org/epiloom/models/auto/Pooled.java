package org.epiloom.models.auto;

import java.util.List;
import java.util.function.Function;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.model.FitContext;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.Model;
import org.epiloom.models.auto.learning.Learning;
import org.epiloom.models.auto.weekly.CleanedSignal;
import org.epiloom.models.auto.weekly.Periods;

/** The regression that {@code auto} learns from the history, as a model of its own. */
final class Pooled extends LearningForecaster {
    static final Plugin<Model> PLUGIN = Plugin.of(
            Description.of("pooled", "One median regression for all regions, learned from their history.")
                    .details("""
                            It corrects a renewal projection from recent growth in the region, in regions that \
                            move with it and in all regions, from the height of the wave, from the other signals, \
                            and, after 60 weeks, from the time of year. It reads all history, whatever train says."""),
            options -> new Pooled());

    private Pooled() {}

    @Override
    Function<Learning.Result, Forecast.Builder> finish(
            FitContext context, CleanedSignal target, List<CleanedSignal> others, Periods periods) {
        return learned -> periods.forecast(learned.region(), learned.now(), learned.outlook());
    }
}
