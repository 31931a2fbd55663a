package org.epiloom.models.auto.learning;

import org.epiloom.models.auto.weekly.TrendState;

/**
 * Holds one region's growth back, week by week, while it is in a first wave. A history in which no such wave has turned
 * teaches that none ever does, and the forecast would overshoot the peak many times over.
 */
final class GrowthDamping {
    /** The restraint fades between these lengths of history, as there come to be earlier waves to learn from. */
    private static final double FULL_WEEKS = 40;

    private static final double FREE_WEEKS = 60;
    /** Growth is divided by 1 plus this for each e-fold of uncharted height, up to a limit. */
    private static final double PER_FOLD = 2;

    private static final double MOST_FOLDS = 2;
    /** Holding back less than this, on the log scale, is not worth a note. */
    private static final double NOTABLE = 0.1;

    private final TrendState now;
    private double predicted;
    private double withheld;

    GrowthDamping(TrendState now) {
        this.now = now;
    }

    /** Takes the change that is predicted for the next week ahead, and returns what is left of it. */
    double next(HorizonTrainingSet lesson, double change) {
        double growth = change - predicted;
        predicted = change;
        if (growth > 0 && lesson.week() > 1) {
            double youth = Math.max(0, Math.min(1, (FREE_WEEKS - lesson.weeks()) / (FREE_WEEKS - FULL_WEEKS)));
            withheld += growth - growth / (1 + youth * PER_FOLD * Math.min(MOST_FOLDS, now.uncharted()));
        }
        return change - withheld;
    }

    /** Returns what a reader should know about the weeks so far, or empty text. */
    String note() {
        return withheld < NOTABLE
                ? ""
                : "the data shows no earlier wave this high, so the median carries on only part of the growth;"
                        + " if that does not slow, counts may pass the upper limit";
    }
}
