package org.epiloom.engine.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.epiloom.api.data.Period;
import org.epiloom.engine.observation.ReportCalendar;
import org.epiloom.engine.observation.ReportingProcess;
import org.epiloom.engine.observation.WeekdayFactors;
import org.jspecify.annotations.Nullable;

/**
 * One series within a filter's state: its value in the current period, and then what earlier events have already put into
 * each of the periods to come. One thread uses it.
 */
final class PendingReports {
    /** The last day takes a tail of this size too, which keeps the state short. */
    private static final double TAIL = 0.005;

    /** The element that holds the current period's value. */
    final int first;

    final int length;

    private final int cell;
    private final boolean isCount;
    private final ReportCalendar calendar;
    private final ReportingProcess process;
    private final @Nullable WeekdayFactors weekdays;

    /** By day of one step, its weight in that period and in each later one. */
    private double[][] weights = {};

    /** The weights of each step from 1 on, as far as they have been needed. */
    private final List<double[][]> byStep = new ArrayList<>();

    private int firstDay;

    PendingReports(
            DailySeries.Source source,
            double[] delay,
            Optional<WeekdayFactors> weekdays,
            ReportCalendar calendar,
            Period period,
            int first) {
        this.first = first;
        this.calendar = calendar;
        this.weekdays = weekdays.orElse(null);
        cell = source.cell();
        isCount = source.kind().isCount();
        process = new ReportingProcess(calendar, isCount);
        process.setDelay(shortened(delay));
        int shortest = period == Period.MONTH ? 28 : period.days();
        length = 1 + (process.reach() + shortest - 1) / shortest;
    }

    private static double[] shortened(double[] delay) {
        int last = delay.length - 1;
        double tail = delay[last];
        while (last > 0 && tail < TAIL) {
            tail += delay[--last];
        }
        double[] shares = Arrays.copyOf(delay, last + 1);
        shares[last] = tail;
        return shares;
    }

    void start(double[] parameters, double[] memory, double[] state) {
        for (int ahead = 0; ahead < length; ahead++) {
            state[first + ahead] =
                    isCount || !Double.isFinite(memory[cell]) ? 0 : process.weight(0, ahead) * memory[cell];
        }
        close(0, parameters, state);
    }

    /** Makes a step the current period. */
    void open(int step, double[] state) {
        while (byStep.size() < step) {
            byStep.add(weights(byStep.size() + 1));
        }
        weights = byStep.get(step - 1);
        firstDay = Math.max(0, calendar.end(step - 1)) + 1;
        for (int i = first; i < first + length - 1; i++) {
            state[i] = state[i + 1];
        }
        state[first + length - 1] = 0;
    }

    private double[][] weights(int step) {
        return IntStream.rangeClosed(Math.max(0, calendar.end(step - 1)) + 1, calendar.end(step))
                .mapToObj(day -> IntStream.range(0, length)
                        .mapToDouble(ahead -> process.weight(day, step + ahead))
                        .toArray())
                .toArray(double[][]::new);
    }

    void add(int day, double[] memory, double[] state) {
        double[] shares = weights[day - firstDay];
        for (int ahead = 0; ahead < shares.length; ahead++) {
            if (shares[ahead] != 0) {
                state[first + ahead] += shares[ahead] * memory[cell];
            }
        }
    }

    void close(int step, double[] parameters, double[] state) {
        if (weekdays != null) {
            state[first] *= weekdays.factor(parameters, calendar.weekday(step));
        }
    }
}
