package org.epiloom.models.standard.weekly;

/**
 * What one signal in one region looked like in one week, using nothing later. Counts are held as log(1 + count).
 *
 * @param recent the last weeks, newest first, with gaps filled and spikes trimmed
 * @param level the count less its noise
 * @param growth the change in the level per week
 * @param noise the standard deviation of a week's report about the level
 * @param trimmed how much was cut from the newest week
 * @param slow the mean count of about the last two months
 * @param mean the mean count of all weeks
 * @param miss the size of the recent surprises
 * @param age the number of weeks since the reports began
 * @param silence the number of weeks since the last usable report
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and there is one for every region and week.
public record Track(
        double[] recent,
        double level,
        double growth,
        double noise,
        double trimmed,
        double slow,
        double mean,
        double miss,
        int age,
        int silence) {
    /** Returns the change into the week that lies some weeks back. */
    public double change(int back) {
        return recent[back] - recent[back + 1];
    }

    /** Returns the part of the growth that is still there some weeks ahead, summed over those weeks. */
    public static double carried(int weeks) {
        return Tracker.DAMPING * (1 - Math.pow(Tracker.DAMPING, weeks)) / (1 - Tracker.DAMPING);
    }
}
