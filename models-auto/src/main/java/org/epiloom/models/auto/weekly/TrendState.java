package org.epiloom.models.auto.weekly;

/**
 * What one signal in one region looked like in one week, using nothing later. Counts are held as log(1 + count).
 *
 * @param recent the last weeks, newest first, with gaps filled and spikes trimmed
 * @param level the count less its noise
 * @param growth the change in the level per week
 * @param noise the standard deviation of a week's report about the level
 * @param trimmed how much was cut from the newest week
 * @param past running means of the weeks so far
 * @param age the number of weeks since counts were first above 1
 * @param silence the number of weeks since the last usable report
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared, and there is one for every region and week.
public record TrendState(
        double[] recent, double level, double growth, double noise, double trimmed, Past past, int age, int silence) {
    /** The share of a week's growth that is left a week later. */
    public static final double DAMPING = 0.8;

    /** Returns the change into the week that lies some weeks back. */
    public double change(int back) {
        return recent[back] - recent[back + 1];
    }

    /** Returns how far the level stands above the mean of all weeks. */
    public double height() {
        return level - Math.log1p(past.mean());
    }

    /** Returns how far the level stands above any that has been seen to fall again, or 0. */
    public double uncharted() {
        return Math.max(0, level - Math.log1p(past.crest()));
    }

    /** Returns how far the level stands above the mean of about the last two months. */
    public double rise() {
        return level - Math.log1p(past.lately());
    }
}
