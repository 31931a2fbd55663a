package org.epiloom.models.auto.learning;

import org.epiloom.models.auto.weekly.TrendState;

/**
 * One region in one week: what could be seen then, and what came next. Changes are in log(1 + count).
 *
 * @param region the region's index
 * @param weeksAgo how many whole weeks before the origin it was
 * @param track the target as it looked then
 * @param inputs what a model may predict from
 * @param projected the change from the level to each later week by the renewal equation
 * @param outcomes the changes that came, or NaN where they are unknown
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and read in the learners' inner loops.
record Example(int region, int weeksAgo, TrendState track, double[] inputs, double[] projected, double[] outcomes) {
    /** Returns what there is to learn: how far a later week lay from the projection. */
    double surprise(int week) {
        return outcomes[week - 1] - projected[week - 1];
    }
}
