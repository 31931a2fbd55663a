package org.epiloom.models.auto.weekly;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Follows weekly counts with a damped-trend Kalman filter on the log scale. Reports are negative-binomial about the
 * level, with a dispersion that it learns as it goes, and it distrusts spikes.
 */
final class DampedTrendFilter {
    private static final int WEEKS_KEPT = 5;

    /** The standard deviations of the weekly shocks to the level and to its growth. */
    private static final double SHOCK = 0.07;

    private static final double FIRST_DISPERSION = 0.015;
    private static final double LEAST_DISPERSION = 0.001;
    private static final double DISPERSION_GAIN = 0.1;

    /** A report is trimmed to within this many standard deviations of what was expected. */
    private static final double SPIKE = 2.5;

    /** A report is absurd from this many times that limit. */
    private static final double ABSURD = 2;

    /** Where more than this is expected, a zero or two are missing reports. */
    private static final double MOST_BEFORE_ZERO = 10;

    /**
     * For this many weeks an outbreak may grow at any pace. Later, reports that stray twice running are more often a
     * holiday's than a new trend's.
     */
    private static final int YOUNG_WEEKS = 12;
    /** The standard deviation of a young outbreak's weekly growth, before any is seen: an e-fold. */
    private static final double YOUNG_GROWTH = 1;
    /** An outbreak begins with the first count above this. */
    private static final double STRAY_CASES = 2;

    private final boolean isYoung;
    private final double shock;
    private final double[] recent = new double[WEEKS_KEPT];
    private double level;
    private double growth;
    private double levelVariance = 1;
    private double covariance;
    private double growthVariance;
    private double dispersion = FIRST_DISPERSION;
    private double previous;
    private double lastCut;
    private double lastSurprise;
    private Past past = Past.NONE;
    private int age;
    private int silence;

    private DampedTrendFilter(double first, boolean isYoung, Step step) {
        shock = SHOCK * Math.sqrt(step.weeks());
        this.isYoung = isYoung;
        growthVariance = Math.pow(isYoung ? YOUNG_GROWTH : 2 * shock, 2);
        level = Math.log1p(first);
        previous = level;
        Arrays.fill(recent, level);
    }

    /** Returns the track in each week. It is null before the first usable count. */
    static @Nullable TrendState[] follow(double[] counts, Step step) {
        @Nullable TrendState[] tracks = new TrendState[counts.length];
        boolean isYoung =
                Arrays.stream(counts).dropWhile(count -> !(count > STRAY_CASES)).count() * step.weeks() <= YOUNG_WEEKS;
        DampedTrendFilter tracker = null;
        for (int week = 0; week < counts.length; week++) {
            if (tracker == null && counts[week] >= 0) {
                tracker = new DampedTrendFilter(counts[week], isYoung, step);
            }
            if (tracker != null) {
                tracks[week] = tracker.next(counts[week]);
            }
        }
        return tracks;
    }

    private TrendState next(double count) {
        predict();
        double noise = Math.sqrt(dispersion + countingVariance());
        boolean usable =
                count > 0 || (count == 0 && (level < Math.log(MOST_BEFORE_ZERO) || silence > 1 || previous == 0));
        silence = usable ? 0 : silence + 1;
        double seen = usable ? Math.log1p(count) : level;
        double limit = SPIKE * Math.sqrt(levelVariance + noise * noise);
        double kept = level + trim(seen - level, limit);
        System.arraycopy(recent, 0, recent, 1, WEEKS_KEPT - 1);
        recent[0] = kept;
        past = past.with(Math.expm1(kept), kept - level, seen - kept);
        if (usable) {
            review(seen, noise);
            doubtGrowth(kept - level, noise);
            correct(kept - level, noise);
            followLastingJump(seen, seen - kept);
        }
        previous = seen;
        age += age > 0 || level > 1 ? 1 : 0;
        return new TrendState(recent.clone(), level, growth, noise, seen - kept, past, age, silence);
    }

    /** The further a report lies beyond all reason, the less it says even of the direction. */
    private static double trim(double surprise, double limit) {
        double size = Math.abs(surprise);
        return Math.signum(surprise) * Math.min(size, limit * Math.min(1, ABSURD * limit / size));
    }

    /** Judges the week before again, now that both its neighbours are known. */
    private void review(double seen, double noise) {
        double low = Math.min(seen, recent[2]);
        double high = Math.max(seen, recent[2]);
        recent[1] = Math.max(low - SPIKE * noise / 2, Math.min(high + SPIKE * noise / 2, previous));
        if (past.weeks() > 2) {
            double bend = Math.min(Math.abs(previous - (seen + recent[2]) / 2), SPIKE * noise);
            // Independent noise gives a bend 1.5 times its own variance.
            double excess = bend * bend / 1.5 - countingVariance();
            dispersion += Math.max(1.0 / past.weeks(), DISPERSION_GAIN) * (excess - dispersion);
            dispersion = Math.max(dispersion, LEAST_DISPERSION);
        }
    }

    /** In a young outbreak, two surprises on the same side mean that its pace has changed. */
    private void doubtGrowth(double surprise, double noise) {
        double doubt = isYoung ? Math.max(0, surprise * lastSurprise - noise * noise) : 0;
        growthVariance += doubt;
        covariance += doubt;
        levelVariance += doubt;
        lastSurprise = surprise;
    }

    /** Two weeks in a row beyond the limit on the same side are no spike: the level has been left behind. */
    private void followLastingJump(double seen, double cut) {
        if (cut * lastCut > 0) {
            double confirmed = cut > 0
                    ? Math.min(seen, previous + Math.max(0, growth))
                    : Math.max(seen, previous + Math.min(0, growth));
            if ((confirmed - level) * cut > 0) {
                level = confirmed;
                recent[0] = confirmed;
            }
        }
        lastCut = cut;
    }

    private double countingVariance() {
        return 1 / (Math.exp(level) + 1);
    }

    private void predict() {
        growth *= TrendState.DAMPING;
        growthVariance = TrendState.DAMPING * TrendState.DAMPING * growthVariance + shock * shock;
        covariance *= TrendState.DAMPING;
        level = Math.max(0, level + growth);
        levelVariance += 2 * covariance + growthVariance + shock * shock;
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
