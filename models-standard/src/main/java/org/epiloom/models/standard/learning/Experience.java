package org.epiloom.models.standard.learning;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.epiloom.api.data.History;
import org.epiloom.api.model.Context;
import org.epiloom.models.standard.weekly.Outlook;
import org.epiloom.models.standard.weekly.Panel;
import org.epiloom.models.standard.weekly.Reports;
import org.epiloom.models.standard.weekly.Track;

/** All that a history has to teach: its earlier weeks as examples, and the present of each region. */
final class Experience {
    /** More examples than this add little but time, so weeks are thinned out evenly. */
    private static final int MOST_EXAMPLES = 8000;

    private static final int MOST_OTHER_SIGNALS = 4;
    private static final int SETTLING_WEEKS = 4;

    private final List<Example> past = new ArrayList<>();
    private final List<Example> present = new ArrayList<>();
    private final List<Input> inputs;
    private final int weeksAhead;
    private final int regions;

    Experience(Context context, Reports target) {
        History history = context.history();
        weeksAhead = Outlook.weeksFor(context.setting());
        regions = history.regions().size();
        List<Reports> others = context.setting().signals().keySet().stream()
                .filter(signal -> !signal.equals(context.setting().target()) && Reports.areAmounts(history, signal))
                .sorted()
                .limit(MOST_OTHER_SIGNALS)
                .map(signal -> new Reports(history, signal))
                .toList();
        Panel panel = target.weeks(0);
        inputs = new ArrayList<>(Inputs.momentum(panel));
        inputs.addAll(Inputs.height(panel));
        inputs.addAll(Inputs.season(panel, history.origin()));
        others.forEach(other -> inputs.addAll(Inputs.leader(panel, other.weeks(0))));
        collect(panel);
    }

    List<Example> past() {
        return past;
    }

    List<Example> present() {
        return present;
    }

    List<Input> inputs() {
        return inputs;
    }

    int weeksAhead() {
        return weeksAhead;
    }

    int regions() {
        return regions;
    }

    private void collect(Panel panel) {
        double[] sharedGrowth = new Consensus(panel).of(Track::growth);
        double share = MOST_EXAMPLES / ((double) panel.regions() * panel.weeks());
        SplittableRandom thinning = new SplittableRandom(0);
        for (int region = 0; region < panel.regions(); region++) {
            for (int week = 0; week < panel.weeks(); week++) {
                Track track = panel.track(region, week);
                if (track == null) {
                    continue;
                }
                if (week == panel.weeks() - 1) {
                    present.add(example(panel, region, week, track, sharedGrowth[week]));
                } else if (track.age() > SETTLING_WEEKS && track.silence() == 0 && thinning.nextDouble() < share) {
                    past.add(example(panel, region, week, track, sharedGrowth[week]));
                }
            }
        }
    }

    private Example example(Panel panel, int region, int week, Track track, double sharedGrowth) {
        double[] values = new double[inputs.size()];
        Arrays.setAll(values, i -> inputs.get(i).reading().at(region, week, track));
        double[] outcomes = new double[weeksAhead];
        Arrays.setAll(outcomes, i -> panel.reported(region, week + i + 1) - track.level());
        double borrowed = 0.25 + 0.5 * Inputs.noisiness(track);
        double trend = 0.7 * (track.growth() + borrowed * (sharedGrowth - track.growth()));
        return new Example(region, panel.weeks() - 1 - week, track, values, trend, outcomes);
    }
}
