package org.epiloom.models.standard.learning;

import java.util.List;
import java.util.stream.IntStream;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.model.FitContext;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.Forecaster;
import org.epiloom.api.model.Model;
import org.epiloom.models.standard.weekly.Outlook;
import org.epiloom.models.standard.weekly.Periods;
import org.epiloom.models.standard.weekly.Reports;

/** Forecasts from what the history of all regions has to teach. */
public final class Auto implements Forecaster {
    /** The plugin {@code auto}. */
    public static final Plugin<Model> PLUGIN = Plugin.of(
            Description.of("auto", "Learns how counts move on from the history of all regions, and needs no settings."),
            options -> new Auto());

    private static final int FOLDS = 4;
    private static final int WEEKS_PER_BLOCK = 6;

    private Auto() {}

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
        Reports target = Periods.target(context);
        Experience experience = new Experience(context, target);
        List<Double> levels = context.setting().levels();
        List<Example> present = experience.present();
        List<Outlook> outlooks = present.stream()
                .map(now -> new Outlook(now.track().level(), experience.weeksAhead(), levels.size()))
                .toList();
        for (int week = 1; week <= experience.weeksAhead(); week++) {
            learn(experience, new Lesson(experience, week), levels, outlooks);
        }
        Periods periods = new Periods(context, target);
        Forecast[] forecasts = IntStream.range(0, experience.regions())
                .mapToObj(periods::skipped)
                .toArray(Forecast[]::new);
        for (int i = 0; i < present.size(); i++) {
            Example now = present.get(i);
            forecasts[now.region()] =
                    periods.forecast(now.region(), now.track(), outlooks.get(i)).build();
        }
        return List.of(forecasts);
    }

    private static void learn(Experience experience, Lesson lesson, List<Double> levels, List<Outlook> outlooks) {
        double[] penalties = experience.inputs().stream()
                .mapToDouble(input -> input.shared() ? 1 : 0.1 + 0.9 / experience.regions())
                .toArray();
        List<Example> examples = lesson.examples();
        double[] weights = lesson.weights(0.35, 52);
        double[] unseen = new double[examples.size()];
        for (int fold = 0; fold < FOLDS; fold++) {
            double[] others = weights.clone();
            for (int i = 0; i < others.length; i++) {
                others[i] = fold(examples.get(i)) == fold ? 0 : weights[i];
            }
            double[] coefficients = MedianRegression.fit(lesson.inputs(), lesson.surprises(), others, penalties);
            for (int i = 0; i < others.length; i++) {
                if (fold(examples.get(i)) == fold) {
                    unseen[i] = examples.get(i).assumed(lesson.week())
                            + Ridge.predict(coefficients, examples.get(i).inputs());
                }
            }
        }
        Spread spread = new Spread(lesson, unseen, levels);
        double[] coefficients = MedianRegression.fit(lesson.inputs(), lesson.surprises(), weights, penalties);
        for (int i = 0; i < outlooks.size(); i++) {
            Example now = experience.present().get(i);
            double change = now.assumed(lesson.week()) + Ridge.predict(coefficients, now.inputs());
            outlooks.get(i).set(lesson.week(), now.track().level() + change, spread.around(now, change));
        }
    }

    private static int fold(Example example) {
        return (int) example.weeksAgo() / WEEKS_PER_BLOCK % FOLDS;
    }
}
