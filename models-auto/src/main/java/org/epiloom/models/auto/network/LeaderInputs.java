package org.epiloom.models.auto.network;

import static org.epiloom.models.auto.network.InputList.flag;
import static org.epiloom.models.auto.network.InputList.squash;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.epiloom.models.auto.network.LogPanel.Place;
import org.jspecify.annotations.Nullable;

/** What the network is shown of a second signal, which the target may follow as deaths follow cases. */
final class LeaderInputs {
    /** A signal with fewer weeks than this is not shown. */
    private static final int FEWEST_WEEKS = 6;

    private static final int[] DELAYS = {-1, 0, 1, 2, 3, 4};
    private static final int WEEKS_OF_CORRELATION = 52;
    private static final int RATIO_WEEKS = 12;
    private static final double RATIO_MEMORY = 0.75;

    static final InputList<LeaderInputs> SHARED = new InputList<LeaderInputs>()
            .add("known", l -> 1)
            .include("all regions", SeriesInputs.MOMENTUM, l -> l.leader.all())
            .add("correlation", l -> 2 * l.meanCorrelation())
            .each("correlation at delay", (l, delay) -> 8 * (l.correlation(delay) - l.meanCorrelation()), DELAYS);

    static final InputList<Pair> OWN = new InputList<Pair>()
            .add("known", pair -> 1)
            .include("region", SeriesInputs.MOMENTUM, pair -> pair.leader().series())
            .add("missing", pair -> 2 * flag(pair.leader().silence() > 0))
            .each("implied at delay", Pair::implied, 0, 1, 2, 3, 4)
            .add(
                    "height",
                    pair -> squash(pair.leader().series().level()
                            - Math.log(pair.leader().mean())));

    private final LogPanel leader;
    private final double[] correlations;

    /** The two signals in one region. */
    record Pair(LogSeries target, Place leader) {
        /** The change in the target 2 weeks on, if it keeps its recent ratio to the leader some weeks earlier. */
        double implied(int delay) {
            double followed = 0;
            double led = 0;
            for (int back = RATIO_WEEKS - 1; back >= 0; back--) {
                followed = RATIO_MEMORY * followed + target.amount(back);
                led = RATIO_MEMORY * led + leader.series().amount(back + delay);
            }
            return squash(
                    2 * (Math.log(followed / led) + leader.series().log(Math.max(0, delay - 2)) - target.level()));
        }
    }

    LeaderInputs(LogPanel target, LogPanel leader) {
        this.leader = leader;
        correlations = IntStream.of(DELAYS)
                .mapToDouble(delay -> correlate(target, delay))
                .toArray();
    }

    boolean isUsable() {
        return leader.peers().stream().anyMatch(LeaderInputs::isUsable);
    }

    /** Returns how closely the target has followed this signal 1 to 3 weeks later. */
    double foresight() {
        return correlation(1) + correlation(2) + correlation(3);
    }

    @Nullable
    Pair beside(Place target) {
        Place place = leader.place(target.region());
        return place != null && isUsable(place) ? new Pair(target.series(), place) : null;
    }

    private static boolean isUsable(Place place) {
        return place.series().size() >= FEWEST_WEEKS && place.silence() < FEWEST_WEEKS;
    }

    private double correlation(int delay) {
        return correlations[delay - DELAYS[0]];
    }

    private double meanCorrelation() {
        return Arrays.stream(correlations).sum() / correlations.length;
    }

    private double correlate(LogPanel target, int delay) {
        Moments moments = new Moments(0.05);
        for (Place follower : target.peers()) {
            Place place = leader.place(follower.region());
            if (place != null) {
                int shared = Math.min(follower.series().size(), place.series().size()) - 3 - Math.max(0, delay);
                for (int back = Math.max(0, -delay); back < Math.min(WEEKS_OF_CORRELATION, shared); back++) {
                    moments.add(
                            place.series().change(back + delay, 3),
                            follower.series().change(back, 3),
                            follower.weight());
                }
            }
        }
        return moments.correlation();
    }
}
