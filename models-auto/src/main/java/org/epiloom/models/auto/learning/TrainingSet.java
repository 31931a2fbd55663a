package org.epiloom.models.auto.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.epiloom.api.data.History;
import org.epiloom.api.model.Context;
import org.epiloom.models.auto.renewal.SerialInterval;
import org.epiloom.models.auto.weekly.CleanedSignal;
import org.epiloom.models.auto.weekly.Outlook;
import org.epiloom.models.auto.weekly.Panel;
import org.epiloom.models.auto.weekly.TrendState;

/** All that a history has to teach: its earlier weeks as examples, and the present of each region. */
final class TrainingSet {
    /** More examples than this add little but time, so they are thinned out evenly. */
    private static final int MOST_EXAMPLES = 8000;

    /** The filter's first weeks tell more of its starting values than of the epidemic. */
    private static final int SETTLING_WEEKS = 6;

    /**
     * The projection keeps this share of the measured growth, which partly is noise. In the settling weeks it keeps all,
     * since the filter's starting values hold the growth down already.
     */
    private static final double GROWTH_KEPT = 0.7;

    private final History history;
    private final CleanedSignal target;
    private final List<CleanedSignal> others;
    private final int weeksAhead;
    private final List<Example> past = new ArrayList<>();
    private final List<Example> present = new ArrayList<>();
    private final List<Feature> inputs;

    TrainingSet(Context context, CleanedSignal target, List<CleanedSignal> others) {
        history = context.history();
        this.target = target;
        weeksAhead = Outlook.weeksFor(context.setting());
        this.others = others;
        Weeks latest = weeks(0);
        inputs = latest.inputs();
        double room = MOST_EXAMPLES / ((double) regions() * latest.panel().weeks());
        collect(latest, room, true);
        // Where examples are few, daily data gives more: the weeks that end on the other weekdays.
        int cuts = (int)
                Math.min(room, Math.min(target.periodsPerWeek(), latest.panel().weeks()));
        for (int cut = 1; cut < cuts; cut++) {
            Weeks shifted = weeks(cut * target.periodsPerWeek() / cuts);
            if (shifted.inputs().size() == inputs.size()) {
                collect(shifted, 1, false);
            }
        }
    }

    private record Weeks(Panel panel, List<Feature> inputs, Feature sharedGrowth) {}

    List<Example> past() {
        return past;
    }

    /** Returns the origin's week in each region that has reported. */
    List<Example> present() {
        return present;
    }

    List<Feature> inputs() {
        return inputs;
    }

    int weeksAhead() {
        return weeksAhead;
    }

    int regions() {
        return history.regions().size();
    }

    private Weeks weeks(int periodsBack) {
        Panel panel = target.weeks(periodsBack);
        List<Feature> all = Features.momentum(panel);
        all.addAll(Features.height(panel, history.regions()));
        all.addAll(Features.season(panel, history.date(history.size() - 1 - periodsBack)));
        others.forEach(other -> all.addAll(Features.leader(panel, other.weeks(periodsBack))));
        return new Weeks(panel, all, Feature.shared(panel, TrendState::growth));
    }

    private void collect(Weeks weeks, double share, boolean endsAtOrigin) {
        // A fixed seed keeps the forecast a function of the history alone.
        SplittableRandom thinning = new SplittableRandom(0);
        int last = weeks.panel().weeks() - 1;
        for (int region = 0; region < regions(); region++) {
            for (int week = 0; week <= last; week++) {
                TrendState track = weeks.panel().track(region, week);
                if (track == null) {
                    continue;
                }
                if (week == last && endsAtOrigin) {
                    present.add(example(weeks, region, week, track));
                } else if (track.age() > SETTLING_WEEKS && track.silence() == 0 && thinning.nextDouble() < share) {
                    past.add(example(weeks, region, week, track));
                }
            }
        }
    }

    private Example example(Weeks weeks, int region, int week, TrendState track) {
        double[] values = new double[weeks.inputs().size()];
        Arrays.setAll(values, i -> weeks.inputs().get(i).reading().at(region, week, track));
        double[] outcomes = new double[weeksAhead];
        Arrays.setAll(outcomes, i -> weeks.panel().reported(region, week + i + 1) - track.level());
        double borrowed = 0.25 + 0.5 * Features.noisiness(track);
        double growth = (1 - borrowed) * track.growth()
                + borrowed * weeks.sharedGrowth().reading().at(region, week, track);
        double kept = track.age() > SETTLING_WEEKS ? GROWTH_KEPT : 1;
        double[] projected = SerialInterval.USUAL.project(kept * growth, weeksAhead, target.step());
        return new Example(region, weeks.panel().weeks() - 1 - week, track, values, projected, outcomes);
    }
}
