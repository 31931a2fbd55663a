package org.epiloom.models.auto.weekly;

/**
 * Running means and records of the weeks of one signal in one region.
 *
 * @param weeks how many there have been
 * @param mean the mean count
 * @param lately the mean count of about the last two months
 * @param miss the size of recent surprises, on the log scale
 * @param trimmed what has lately been cut from spikes, less what was added to dips, on the log scale
 * @param highest the highest count
 * @param crest the highest count that has been seen to fall again, or else the first
 */
public record Past(int weeks, double mean, double lately, double miss, double trimmed, double highest, double crest) {
    static final Past NONE = new Past(0, 0, 0, 0.15, 0, 0, 0);

    private static final double SLOW_GAIN = 0.12;
    private static final double FAST_GAIN = 0.2;
    /** A wave has fallen once it is down to this share of its height. */
    private static final double FALLEN = 0.7;

    Past with(double count, double surprise, double cut) {
        double share = 1.0 / (weeks + 1);
        double top = Math.max(highest, count);
        return new Past(
                weeks + 1,
                mean + share * (count - mean),
                lately + Math.max(share, SLOW_GAIN) * (count - lately),
                miss + FAST_GAIN * (Math.min(1, Math.abs(surprise)) - miss),
                trimmed + SLOW_GAIN * (Math.max(-0.5, Math.min(0.5, cut)) - trimmed),
                top,
                weeks == 0 || count <= FALLEN * top ? top : crest);
    }
}
