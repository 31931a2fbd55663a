package org.epiloom.models.standard.learning;

import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.epiloom.models.standard.weekly.Panel;
import org.epiloom.models.standard.weekly.Track;

/** What all regions together did in each week: their mean, in which large and regular reporters count the most. */
final class Consensus {
    private final Panel panel;

    Consensus(Panel panel) {
        this.panel = panel;
    }

    /** Returns a quantity's mean in each week. It is 0 where no region reported. */
    double[] of(ToDoubleFunction<Track> quantity) {
        return IntStream.range(0, panel.weeks())
                .mapToDouble(week -> mean(week, quantity))
                .toArray();
    }

    private double mean(int week, ToDoubleFunction<Track> quantity) {
        double sum = 0;
        double weights = 0;
        for (int region = 0; region < panel.regions(); region++) {
            Track track = panel.track(region, week);
            if (track != null && track.silence() == 0) {
                double weight = Math.exp(track.level());
                sum += weight * quantity.applyAsDouble(track);
                weights += weight;
            }
        }
        return weights > 0 ? sum / weights : 0;
    }
}
