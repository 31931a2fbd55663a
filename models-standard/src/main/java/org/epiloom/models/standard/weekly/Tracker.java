package org.epiloom.models.standard.weekly;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Follows weekly counts with a damped-trend Kalman filter that learns their noise and distrusts spikes. */
final class Tracker {
    static final double DAMPING = 0.8;
    private static final int WEEKS_KEPT = 6;
    private static final double LEVEL_SHOCK = 0.07;
    private static final double GROWTH_SHOCK = 0.07;
    private static final double FIRST_NOISE = 0.12;
    private static final double NOISE_MEMORY = 0.9;
    private static final double SLOW_MEMORY = 0.88;
    private static final double SPIKE = 2.5;

    private final double[] recent = new double[WEEKS_KEPT];
    private double level;
    private double growth;
    private double levelVariance = 1;
    private double covariance;
    private double growthVariance = 4 * GROWTH_SHOCK * GROWTH_SHOCK;
    private double roughness = FIRST_NOISE;
    private double previous;
    private double slow;
    private double total;
    private double miss = 0.15;
    private int weeks;
    private int silence;

    private Tracker(double first) {
        level = Math.log1p(first);
        previous = level;
        slow = first;
        Arrays.fill(recent, level);
    }

    /** Returns the track in each week. It is null before the first usable count. */
    static @Nullable Track[] follow(double[] counts) {
        @Nullable Track[] tracks = new Track[counts.length];
        Tracker tracker = null;
        for (int week = 0; week < counts.length; week++) {
            if (tracker == null && counts[week] >= 0) {
                tracker = new Tracker(counts[week]);
            }
            if (tracker != null) {
                tracks[week] = tracker.next(counts[week]);
            }
        }
        return tracks;
    }

    private Track next(double count) {
        predict();
        double noise = Math.sqrt(roughness * roughness + 1 / (Math.exp(level) + 1));
        boolean usable = count > 0 || (count == 0 && (level < Math.log(10) || silence > 1));
        silence = usable ? 0 : silence + 1;
        double seen = usable ? Math.log1p(count) : level;
        double limit = SPIKE * Math.sqrt(levelVariance + noise * noise);
        double kept = Math.max(level - limit, Math.min(level + limit, seen));
        System.arraycopy(recent, 0, recent, 1, WEEKS_KEPT - 1);
        recent[0] = kept;
        miss += 0.2 * (Math.min(1, Math.abs(kept - level)) - miss);
        if (usable) {
            review(seen, noise);
            correct(kept - level, noise);
        }
        previous = seen;
        weeks++;
        slow += Math.max(1.0 / weeks, 1 - SLOW_MEMORY) * (Math.expm1(kept) - slow);
        total += Math.expm1(kept);
        return new Track(
                recent.clone(),
                level,
                growth,
                noise,
                seen - kept,
                Math.log1p(Math.max(0, slow)),
                Math.log1p(Math.max(0, total / weeks)),
                miss,
                weeks,
                silence);
    }

    /** Judges the week before again, now that both its neighbours are known. */
    private void review(double seen, double noise) {
        double low = Math.min(seen, recent[2]);
        double high = Math.max(seen, recent[2]);
        recent[1] = Math.max(low - SPIKE * noise / 2, Math.min(high + SPIKE * noise / 2, previous));
        if (weeks >= 2) {
            double bend = Math.min(Math.abs(previous - (seen + recent[2]) / 2), SPIKE * noise);
            double excess = (bend * bend / 1.5) - 1 / (Math.exp(level) + 1);
            double variance = roughness * roughness;
            variance += Math.max(1.0 / (weeks + 1), 1 - NOISE_MEMORY) * (excess - variance);
            roughness = Math.sqrt(Math.max(variance, 0.03 * 0.03));
        }
    }

    private void predict() {
        growth *= DAMPING;
        growthVariance = DAMPING * DAMPING * growthVariance + GROWTH_SHOCK * GROWTH_SHOCK;
        covariance *= DAMPING;
        level = Math.max(0, level + growth);
        levelVariance += 2 * covariance + growthVariance + LEVEL_SHOCK * LEVEL_SHOCK;
        covariance += growthVariance;
    }

    private void correct(double surprise, double noise) {
        double variance = levelVariance + noise * noise;
        level += levelVariance / variance * surprise;
        growth += covariance / variance * surprise;
        growthVariance -= covariance * covariance / variance;
        covariance *= noise * noise / variance;
        levelVariance *= noise * noise / variance;
    }
}
