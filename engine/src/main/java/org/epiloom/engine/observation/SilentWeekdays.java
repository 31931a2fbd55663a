package org.epiloom.engine.observation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.fit.Prior;

/**
 * The weekdays on which a signal is reported as 0 whatever happens. A Kalman filter works on logs, and would take such zeros
 * for noise long before it had learned a factor near 0. So their factors are set beforehand, and their reports passed over.
 */
public final class SilentWeekdays {
    /** A zero tells of its weekday only after this many were reported in the six days before it. */
    private static final double TELLING = 25;

    private static final int FEWEST_WEEKS = 3;

    /** The share of the weeks in which a silent day is zero. The others allow for a day that stood in for a holiday. */
    private static final double MOSTLY = 0.9;

    /** The sd of the log of a ratio: where it is of a silent day, and where the reports have yet to say. */
    private static final double SETTLED = 0.05;

    private static final double OPEN = 0.5;

    /** A ratio keeps this factor away from its bounds. */
    private static final double MARGIN = 4;

    private final WeekdayFactors factors;
    private final ReportCalendar calendar;
    private final List<double[]> series;
    private final BitSet silent = new BitSet();

    /** Takes the daily reports of all series that share the factors, with NaN for none. */
    public SilentWeekdays(WeekdayFactors factors, ReportCalendar calendar, List<double[]> series) {
        this.factors = factors;
        this.calendar = calendar;
        this.series = series;
        IntStream.range(0, 7).filter(this::isSilent).forEach(silent::set);
    }

    private IntStream steps(double[] reports, int weekday) {
        return IntStream.range(0, reports.length)
                .filter(step -> calendar.weekday(step) == weekday && reports[step] >= 0);
    }

    private boolean isSilent(int weekday) {
        List<double[]> telling = series.stream()
                .map(reports -> steps(reports, weekday)
                        .filter(step -> Arrays.stream(reports, Math.max(0, step - 6), step)
                                        .filter(report -> report > 0)
                                        .sum()
                                >= TELLING)
                        .mapToDouble(step -> reports[step])
                        .toArray())
                .filter(weeks -> weeks.length >= FEWEST_WEEKS)
                .toList();
        return !telling.isEmpty()
                && telling.stream()
                        .allMatch(weeks -> weeks[weeks.length - 1] == 0
                                && Arrays.stream(weeks)
                                                .filter(week -> week == 0)
                                                .count()
                                        >= MOSTLY * weeks.length);
    }

    /** Blanks the silent days' reports, and gives the six ratios priors about what the reports show. */
    public void settle(List<Parameter> parameters) {
        if (silent.isEmpty()) {
            return;
        }
        double[] means = IntStream.range(0, 7)
                .mapToDouble(day -> silent.get(day)
                        ? 0
                        : series.stream()
                                .flatMapToDouble(reports -> steps(reports, day).mapToDouble(step -> reports[step]))
                                .average()
                                .orElse(0))
                .toArray();
        double reference = Math.max(
                means[WeekdayFactors.REFERENCE],
                Arrays.stream(means).max().orElseThrow() * MARGIN / WeekdayFactors.WIDEST_RATIO);
        for (int day = 0; day < 7; day++) {
            if (day != WeekdayFactors.REFERENCE) {
                Parameter ratio = parameters.get(factors.index(day));
                double median = Math.max(ratio.lower(), reference > 0 ? means[day] / reference : 1);
                parameters.set(
                        factors.index(day),
                        ratio.fittedFrom(median, ratio.lower(), ratio.upper())
                                .withPrior(Prior.logNormal(median, silent.get(day) ? SETTLED : OPEN)));
            }
        }
        for (double[] reports : series) {
            Arrays.setAll(reports, step -> silent.get(calendar.weekday(step)) ? Double.NaN : reports[step]);
        }
    }
}
