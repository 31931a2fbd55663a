package org.epiloom.data.dataset;

import java.util.Arrays;
import org.epiloom.api.data.Period;

/** Tells a backlog that was reported at once from the counts around it. */
final class Backlog {
    private static final int DAYS_COMPARED = 28;
    /** A year, since a season can multiply a month's count as a backlog does. */
    private static final int MONTHS_COMPARED = 12;

    private static final int FEWEST_PERIODS_BEFORE = 3;

    /** Above 7, so that a daily series which turns weekly is not taken for a backlog. */
    private static final double TIMES_ANY_NEIGHBOUR = 8;

    private static final double SMALLEST = 50;

    private Backlog() {}

    /** Returns whether a count dwarfs every other within four weeks or twelve months of it, as far as the series goes. */
    static boolean isBacklog(double[] counts, int index, Period period) {
        if (!(counts[index] >= SMALLEST)) {
            return false;
        }
        int reach = period == Period.MONTH ? MONTHS_COMPARED : DAYS_COMPARED / period.days();
        int earlier = 0;
        for (int distance = 1; distance <= reach; distance++) {
            double before = index - distance >= 0 ? counts[index - distance] : Double.NaN;
            double after = index + distance < counts.length ? counts[index + distance] : Double.NaN;
            // Later counts are held to a lower bar: a backlog often comes as a wave is rising.
            if (before * TIMES_ANY_NEIGHBOUR > counts[index] || after * TIMES_ANY_NEIGHBOUR / 2 > counts[index]) {
                return false;
            }
            earlier += Double.isNaN(before) ? 0 : 1;
        }
        return earlier >= FEWEST_PERIODS_BEFORE;
    }

    /** Returns the mean of the week before a count, or the count of the week or month before it. */
    static double usual(double[] counts, int index, Period period) {
        return Arrays.stream(counts, Math.max(0, index - period.perWeek()), index)
                .filter(count -> count >= 0)
                .average()
                .orElse(0);
    }
}
