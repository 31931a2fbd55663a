package org.epiloom.models.auto.renewal;

import org.epiloom.models.auto.weekly.Panel;
import org.epiloom.models.auto.weekly.TrendState;

/** How far a region's weeks have fallen from the courses that were projected before them. */
final class Misses {
    private static final int WEEKS_READ = 52;
    private static final double WEEKLY_MEMORY = 0.96;

    /** The drift of transmission, as an error on the log scale that grows with each week ahead. */
    private static final double WEEKLY_DRIFT = 0.13;

    /** The expected size counts for as much as this many misses. */
    private static final double PRIOR_WEEKS = 4;

    private final double drift;
    private final double[] sums;
    private final double[] weights;

    Misses(Panel target, Course course, int weeks) {
        drift = WEEKLY_DRIFT * Math.sqrt(target.step().weeks());
        sums = new double[weeks];
        weights = new double[weeks];
        for (int week = Math.max(0, target.weeks() - WEEKS_READ); week < target.weeks() - 1; week++) {
            TrendState then = target.track(0, week);
            if (then != null && then.age() > 1) {
                add(target, week, then, course.from(week, then));
            }
        }
    }

    /** Returns the mean size of the error some weeks ahead, on the log scale. */
    double size(TrendState now, int ahead) {
        return expected(now, ahead) * (sums[ahead - 1] + PRIOR_WEEKS) / (weights[ahead - 1] + PRIOR_WEEKS);
    }

    private void add(Panel target, int week, TrendState then, double[] projected) {
        double weight = Math.pow(WEEKLY_MEMORY, target.weeks() - 1 - week);
        for (int ahead = 1; ahead <= projected.length; ahead++) {
            double miss = Math.abs(target.reported(0, week + ahead) - projected[ahead - 1]);
            if (!Double.isNaN(miss)) {
                sums[ahead - 1] += weight * Math.min(4, miss / expected(then, ahead));
                weights[ahead - 1] += weight;
            }
        }
    }

    private double expected(TrendState track, int ahead) {
        return Math.hypot(track.noise(), drift * (ahead + track.silence()));
    }
}
