package org.epiloom.engine.whatif;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.epiloom.api.data.Period;

/**
 * The highest point of a curve. Where days rise and fall with the week, it is that of their weekly mean.
 *
 * @param isInside whether the curve rises to it and then falls
 */
public record Peak(int step, double value, boolean isInside) {
    private static final int WEEK = 7;

    /** Takes a curve with at least one step. */
    public static Peak of(double[] curve, Period period) {
        Peak highest = highest(curve);
        return period == Period.DAY && recursWeekly(curve, highest.step()) ? highest(weeklyMeans(curve)) : highest;
    }

    private static Peak highest(double[] curve) {
        int first = 0;
        int last = curve.length - 1;
        while (first < last && Double.isNaN(curve[first])) {
            first++;
        }
        while (last > first && Double.isNaN(curve[last])) {
            last--;
        }
        int highest = first;
        for (int step = first; step <= last; step++) {
            highest = curve[step] > curve[highest] ? step : highest;
        }
        return new Peak(highest, curve[highest], curve[highest] > Math.max(curve[first], curve[last]) * (1 + 1e-6));
    }

    /** A crest may be several days wide, so it is the fall that follows it which must come again. */
    private static boolean recursWeekly(double[] curve, int highest) {
        int crests = 0;
        int places = 0;
        for (int day = highest - 2 * WEEK; day <= highest + 2 * WEEK; day += WEEK) {
            if (day != highest && day >= 1 && day + 1 < curve.length) {
                places++;
                crests += turns(curve, day) ? 1 : 0;
            }
        }
        return crests >= Math.max(1, Math.min(2, places));
    }

    /** Returns whether the curve both rises and falls in the week about a day. */
    private static boolean turns(double[] curve, int day) {
        boolean rises = false;
        boolean falls = false;
        for (int step = Math.max(1, day - WEEK / 2); step <= Math.min(curve.length - 1, day + WEEK / 2); step++) {
            rises |= curve[step] > curve[step - 1] * (1 + 1e-6);
            falls |= curve[step] < curve[step - 1] * (1 - 1e-6);
        }
        return rises && falls;
    }

    private static double[] weeklyMeans(double[] curve) {
        return IntStream.range(0, curve.length)
                .mapToDouble(day -> day < WEEK / 2 || day + WEEK / 2 >= curve.length
                        ? Double.NaN
                        : Arrays.stream(curve, day - WEEK / 2, day + WEEK / 2 + 1)
                                        .sum()
                                / WEEK)
                .toArray();
    }
}
