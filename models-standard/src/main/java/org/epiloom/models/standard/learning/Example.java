package org.epiloom.models.standard.learning;

import org.epiloom.models.standard.weekly.Track;

/**
 * One region in one week: what could be seen then, and what came next. Changes are in log(1 + count).
 *
 * @param region the region's index
 * @param weeksAgo how long before the origin it was
 * @param track the target as it looked then
 * @param inputs what a model may predict from
 * @param trend the growth per week that is assumed before anything has been learned
 * @param outcomes the change from the level to each later week, or NaN where that is unknown
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and read in the learners' inner loops.
record Example(int region, double weeksAgo, Track track, double[] inputs, double trend, double[] outcomes) {
    double assumed(int week) {
        return trend * Track.carried(week);
    }

    /** Returns what there is to learn: how far a later week lay from the assumed trend. */
    double surprise(int week) {
        return outcomes[week - 1] - assumed(week);
    }
}
