package org.epiloom.models.auto.renewal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.epiloom.models.auto.weekly.Panel;
import org.epiloom.models.auto.weekly.TrendState;

/**
 * A target that is a drifting share of another signal some time before.
 *
 * @param delay the mean delay in steps; it is spread over a week to either side
 * @param own the course of a signal that renews itself
 */
record Follower(Panel target, Panel leader, double delay, Course own) implements Course {
    private static final int RATIO_WEEKS = 12;
    private static final double RATIO_MEMORY = 0.6;

    @Override
    public double[] from(int week, TrendState track) {
        TrendState leading = leader.track(0, week);
        if (leading == null) {
            return own.from(week, track);
        }
        double[] ahead = own.from(week, leading);
        double[] path = new double[week + 1 + ahead.length];
        Arrays.setAll(path, i -> Math.exp(i > week ? ahead[i - week - 1] : level(i)));
        double followed = 0;
        double led = 0;
        for (int earlier = Math.max(0, week - RATIO_WEEKS); earlier <= week; earlier++) {
            TrendState then = target.track(0, earlier);
            if (then != null && leader.track(0, earlier) != null) {
                followed = RATIO_MEMORY * followed + Math.exp(then.recent()[0]);
                led = RATIO_MEMORY * led + delayed(path, earlier);
            }
        }
        double ratio = followed / led;
        return IntStream.range(week + 1, path.length)
                .mapToDouble(later -> Math.log(ratio * delayed(path, later)))
                .toArray();
    }

    /** Before its first report, the leader is taken to have stood at its first level. */
    private double level(int week) {
        TrendState track = leader.track(0, week);
        for (int later = week + 1; track == null; later++) {
            track = leader.track(0, later);
        }
        return track.level();
    }

    private double delayed(double[] path, int week) {
        double sum = 0;
        double shares = 0;
        double reach = 1 + 1 / target.step().weeks();
        for (int lag = 0; lag < delay + reach; lag++) {
            double share = Math.max(0, reach - Math.abs(lag - delay));
            sum += share * path[Math.max(0, week - lag)];
            shares += share;
        }
        return sum / shares;
    }
}
