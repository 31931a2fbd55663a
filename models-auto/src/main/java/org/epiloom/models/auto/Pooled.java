package org.epiloom.models.auto;

import java.util.List;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.model.FitContext;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.Forecaster;
import org.epiloom.api.model.Model;
import org.epiloom.models.auto.learning.Learning;
import org.epiloom.models.auto.weekly.CleanedSignal;
import org.epiloom.models.auto.weekly.Periods;

/** The regression that {@code auto} learns from the history, as a model of its own. */
final class Pooled implements Forecaster {
    static final Plugin<Model> PLUGIN = Plugin.of(
            Description.of("pooled", "One median regression for all regions, learned from their history.")
                    .details("""
                            It corrects a renewal projection from recent growth in the region, in regions that \
                            move with it and in all regions, from the height of the wave, from the other signals, \
                            and, after 60 weeks, from the time of year. It reads all history, whatever train says."""),
            options -> new Pooled());

    private Pooled() {}

    @Override
    public boolean isJoint() {
        return true;
    }

    @Override
    public boolean usesTrainingWindow() {
        return false;
    }

    @Override
    public boolean givesQuantiles() {
        return true;
    }

    @Override
    public List<Forecast> forecast(FitContext context) {
        CleanedSignal target = Periods.target(context);
        Periods periods = new Periods(context, target);
        Forecast[] forecasts = periods.allSkipped();
        for (Learning.Result learned : Learning.forecast(context, target, Periods.others(context))) {
            forecasts[learned.region()] = periods.forecast(learned.region(), learned.now(), learned.outlook())
                    .build();
        }
        return List.of(forecasts);
    }
}
