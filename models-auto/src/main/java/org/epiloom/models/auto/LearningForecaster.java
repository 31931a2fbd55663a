package org.epiloom.models.auto;

import java.util.List;
import java.util.function.Function;
import org.epiloom.api.model.FitContext;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.Forecaster;
import org.epiloom.models.auto.learning.Learning;
import org.epiloom.models.auto.weekly.CleanedSignal;
import org.epiloom.models.auto.weekly.Periods;

/** A forecaster of all regions at once that starts from what their history teaches. Those without reports are skipped. */
abstract class LearningForecaster implements Forecaster {
    @Override
    public final boolean isJoint() {
        return true;
    }

    @Override
    public final boolean usesTrainingWindow() {
        return false;
    }

    @Override
    public final boolean givesQuantiles() {
        return true;
    }

    @Override
    public final List<Forecast> forecast(FitContext context) {
        CleanedSignal target = Periods.target(context);
        List<CleanedSignal> others = Periods.others(context);
        Periods periods = new Periods(context, target);
        Function<Learning.Result, Forecast.Builder> finish = finish(context, target, others, periods);
        Forecast[] forecasts = periods.allSkipped();
        for (Learning.Result learned : Learning.forecast(context, target, others)) {
            forecasts[learned.region()] = finish.apply(learned).build();
        }
        return List.of(forecasts);
    }

    /** Returns how what was learned for a region becomes its forecast. */
    abstract Function<Learning.Result, Forecast.Builder> finish(
            FitContext context, CleanedSignal target, List<CleanedSignal> others, Periods periods);
}
