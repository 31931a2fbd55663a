package org.epiloom.models.auto.learning;

import java.util.List;
import org.epiloom.api.model.Context;
import org.epiloom.models.auto.weekly.CleanedSignal;
import org.epiloom.models.auto.weekly.Outlook;
import org.epiloom.models.auto.weekly.TrendState;

/** A renewal projection, corrected by a regression that learns from the history of all regions where it goes wrong. */
public final class Learning {
    private Learning() {}

    /** The present and the outlook of a region that has reported. */
    public record Result(int region, TrendState now, Outlook outlook) {}

    public static List<Result> forecast(Context context, CleanedSignal target, List<CleanedSignal> others) {
        List<Double> levels = context.setting().levels();
        TrainingSet training = new TrainingSet(context, target, others);
        List<Result> results = training.present().stream()
                .map(now -> new Result(
                        now.region(),
                        now.track(),
                        new Outlook(now.track().level(), training.weeksAhead(), levels.size())))
                .toList();
        for (int week = 1; week <= training.weeksAhead(); week++) {
            HorizonTrainingSet lesson = new HorizonTrainingSet(training, week);
            CrossFittedEnsemble ensemble = new CrossFittedEnsemble(training, lesson);
            Spread spread = new Spread(lesson, ensemble.predictUnseen(), levels);
            double years = Math.max(1, lesson.weeks()) / target.step().perYear();
            for (int i = 0; i < results.size(); i++) {
                Example now = training.present().get(i);
                double projected = now.projected()[week - 1];
                double correction = ensemble.predict(now) - projected;
                double change = projected + (correction > 0 ? precedent(now.track(), years) : 1) * correction;
                results.get(i).outlook().set(week, now.track().level() + change, spread.around(now, change));
            }
        }
        return results;
    }

    /**
     * Returns how far a rise that was learned applies, from 0 to 1. A short history in which no wave as high as the present
     * one has turned teaches that none ever does.
     */
    private static double precedent(TrendState now, double years) {
        return Math.exp(-now.uncharted() / (years * years));
    }
}
