package org.epiloom.models.auto.learning;

import java.util.List;
import java.util.stream.IntStream;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.model.FitContext;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.Forecaster;
import org.epiloom.api.model.Model;
import org.epiloom.models.auto.weekly.CleanedSignal;
import org.epiloom.models.auto.weekly.Outlook;
import org.epiloom.models.auto.weekly.Periods;

/** A renewal projection, corrected by members that learn from the history of all regions where it goes wrong. */
public final class Learning implements Forecaster {
    /** The plugin {@code pooled}. */
    public static final Plugin<Model> POOLED = Plugin.of(
            Description.of("pooled", "One median regression for all regions, learned from their history.")
                    .details("""
                            It corrects a renewal projection from recent growth in the region, in regions that \
                            move with it and in all regions, from the height of the wave, from the other signals, \
                            and, after 60 weeks, from the time of year. It reads all history, whatever train says."""),
            options -> new Learning(List.of(MedianRegression::new)));

    /** The plugin {@code auto}. */
    public static final Plugin<Model> AUTO = Plugin.of(
            Description.of("auto", "The forecaster to start with: it learns from all regions, and needs no settings.")
                    .details("""
                            An ensemble in three stages: a renewal projection, a pooled regression, and \
                            boosted trees, each correcting those before it. Intervals come from its errors on \
                            weeks that were held out. It allows for backlogs, gaps, weekdays and, where the data \
                            has revisions, late reports. It reads all history, whatever train says."""),
            options -> new Learning(List.of(MedianRegression::new, BoostedTrees::new)));

    private final List<BaseLearner> members;

    private Learning(List<BaseLearner> members) {
        this.members = members;
    }

    @Override
    public boolean isJoint() {
        return true;
    }

    @Override
    public boolean givesQuantiles() {
        return true;
    }

    @Override
    public List<Forecast> forecast(FitContext context) {
        CleanedSignal target = Periods.target(context);
        TrainingSet experience = new TrainingSet(context, target);
        List<GrowthDamping> restraints = experience.present().stream()
                .map(now -> new GrowthDamping(now.track()))
                .toList();
        List<Outlook> outlooks =
                outlooks(experience, restraints, context.setting().levels());
        Periods periods = new Periods(context, target);
        Forecast[] forecasts = IntStream.range(0, experience.regions())
                .mapToObj(periods::skipped)
                .toArray(Forecast[]::new);
        for (int i = 0; i < outlooks.size(); i++) {
            Example now = experience.present().get(i);
            forecasts[now.region()] = periods.forecast(now.region(), now.track(), outlooks.get(i))
                    .note(restraints.get(i).note())
                    .build();
        }
        return List.of(forecasts);
    }

    private List<Outlook> outlooks(TrainingSet experience, List<GrowthDamping> restraints, List<Double> levels) {
        List<Outlook> outlooks = experience.present().stream()
                .map(now -> new Outlook(now.track().level(), experience.weeksAhead(), levels.size()))
                .toList();
        for (int week = 1; week <= experience.weeksAhead(); week++) {
            HorizonTrainingSet lesson = new HorizonTrainingSet(experience, week);
            CrossFittedEnsemble committee = new CrossFittedEnsemble(members, experience, lesson);
            Spread spread = new Spread(lesson, committee.predictUnseen(), levels);
            for (int i = 0; i < outlooks.size(); i++) {
                Example now = experience.present().get(i);
                double change = committee.predict(now);
                outlooks.get(i)
                        .set(
                                week,
                                now.track().level() + restraints.get(i).next(lesson, change),
                                spread.around(now, change));
            }
        }
        return outlooks;
    }
}
