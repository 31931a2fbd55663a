package org.epiloom.models.auto.learning;

import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.epiloom.models.auto.weekly.Panel;
import org.epiloom.models.auto.weekly.TrendState;

/** What all regions together did in each week. */
final class Consensus {
    private Consensus() {}

    /** Returns a quantity's mean in each week, weighted by the regions' counts. It is 0 where no region reported. */
    static double[] of(Panel panel, ToDoubleFunction<TrendState> quantity) {
        return IntStream.range(0, panel.weeks())
                .mapToDouble(week -> mean(panel, week, quantity))
                .toArray();
    }

    private static double mean(Panel panel, int week, ToDoubleFunction<TrendState> quantity) {
        double sum = 0;
        double weights = 0;
        for (int region = 0; region < panel.regions(); region++) {
            TrendState track = panel.track(region, week);
            if (track != null && track.silence() == 0) {
                double weight = Math.exp(track.level());
                sum += weight * quantity.applyAsDouble(track);
                weights += weight;
            }
        }
        return weights > 0 ? sum / weights : 0;
    }
}
