package org.epiloom.models.auto.network;

import java.util.Arrays;
import org.epiloom.models.auto.weekly.Step;

/**
 * One region's weeks since its first report, as log(amount + offset), with the gaps filled. Weeks are counted back from
 * the origin, and those before the first report read as the first.
 */
final class LogSeries {
    /** The level is a weighted mean of the last weeks, none of which counts as further than this factor from their median. */
    private static final double OUTLYING = 2.5;

    private static final double[] LEVEL_WEIGHTS = {0.5, 0.3, 0.2};

    private final Step step;
    private final double offset;
    private final double[] amounts;
    private final double[] logs;
    private final double[] smooth;
    private final double level;

    /** Takes amounts without gaps, newest first. */
    LogSeries(double[] amounts, double offset, Step step) {
        this.amounts = amounts;
        this.offset = offset;
        this.step = step;
        logs = new double[amounts.length];
        Arrays.setAll(logs, back -> Math.log(amounts[back] + offset));
        smooth = new double[amounts.length];
        Arrays.setAll(smooth, back -> 0.5 * log(back) + 0.25 * (log(Math.max(0, back - 1)) + log(back + 1)));
        double[] last = {amount(0), amount(1), amount(2)};
        Arrays.sort(last);
        double sum = 0;
        for (int back = 0; back < LEVEL_WEIGHTS.length; back++) {
            sum += LEVEL_WEIGHTS[back] * Math.max(last[1] / OUTLYING, Math.min(last[1] * OUTLYING, amount(back)));
        }
        level = Math.log(sum);
    }

    int size() {
        return amounts.length;
    }

    Step step() {
        return step;
    }

    /** Returns the number of steps that last about some weeks. */
    int steps(int weeks) {
        return (int) Math.round(weeks / step.weeks());
    }

    double offset() {
        return offset;
    }

    /** Returns the log of the present amount, to which nearly all inputs and the outputs are relative. */
    double level() {
        return level;
    }

    /** Returns a week's amount, with the offset. */
    double amount(int back) {
        return amounts[Math.min(back, amounts.length - 1)] + offset;
    }

    double log(int back) {
        return logs[Math.min(back, logs.length - 1)];
    }

    /** Returns the log, smoothed with the weeks on either side. */
    double smooth(int back) {
        return smooth[Math.min(back, smooth.length - 1)];
    }

    /** Returns the change over some weeks that end some weeks back, cut off so that no one report rules a sum. */
    double change(int back, int weeks) {
        return InputList.within(1.5, log(back) - log(back + weeks));
    }

    /** Returns the log of the mean from one week back up to another, or the level if there are no such weeks. */
    double logMean(int from, int to) {
        int end = Math.min(to, amounts.length);
        double sum = 0;
        for (int back = from; back < end; back++) {
            sum += amounts[back];
        }
        return end > from ? Math.log(sum / (end - from) + offset) : level;
    }

    /** Returns how many weeks back the highest week of a range lies, or the lowest for a sign of -1. It is 0 for none. */
    int extreme(int from, int to, int sign) {
        int best = from;
        for (int back = from; back < Math.min(to, smooth.length); back++) {
            best = sign * smooth[back] > sign * smooth[best] ? back : best;
        }
        return from < smooth.length ? best : 0;
    }
}
