package org.epiloom.engine.flow;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.epiloom.engine.flow.compile.OutputSeries;
import org.epiloom.engine.flow.declare.Observation;
import org.epiloom.engine.flow.solve.Simulation;
import org.epiloom.engine.observation.ObservationPlan;
import org.epiloom.engine.observation.ReportCalendar;
import org.epiloom.engine.observation.ReportingProcess;
import org.epiloom.engine.observation.WeekdayFactors;
import org.jspecify.annotations.Nullable;

/** Some cells of a simulation's memory through the days, and the value for each period that follows. One thread uses it. */
final class DailySeries {
    private final ReportCalendar calendar;
    private final int[] cells;
    private final ReportingProcess[] processes;
    private final @Nullable DelayShares[] delays;
    private final @Nullable WeekdayFactors[] weekdays;
    private final boolean[] lacksStart;

    /** As {@code [series][day]}. */
    private double[][] days;

    /**
     * One series.
     *
     * @param signal the observation whose delay and weekdays it has, or empty text
     */
    record Source(int cell, Observation.Kind kind, String signal) {
        static Source of(OutputSeries output) {
            return new Source(output.cell(), output.kind(), output.signal());
        }
    }

    DailySeries(List<Source> sources, Simulation simulation, ReportCalendar calendar, ObservationPlan plan) {
        this.calendar = calendar;
        Map<String, DelayShares> bySignal = new HashMap<>();
        simulation
                .program
                .declaration()
                .observations()
                .forEach(observation ->
                        bySignal.put(observation.signal(), new DelayShares(simulation, observation, plan)));
        cells = sources.stream().mapToInt(Source::cell).toArray();
        processes = sources.stream()
                .map(source -> new ReportingProcess(calendar, source.kind().isCount()))
                .toArray(ReportingProcess[]::new);
        delays = new DelayShares[cells.length];
        weekdays = new WeekdayFactors[cells.length];
        lacksStart = new boolean[cells.length];
        for (int i = 0; i < cells.length; i++) {
            delays[i] = bySignal.get(sources.get(i).signal());
            weekdays[i] = plan.of(sources.get(i).signal()).weekdays().orElse(null);
            lacksStart[i] = sources.get(i).kind() != Observation.Kind.LEVEL;
        }
        days = new double[cells.length][0];
    }

    int size() {
        return cells.length;
    }

    /** Makes room for some steps, and takes the delays of a solve that has begun. */
    void begin(int steps) {
        if (cells.length > 0 && days[0].length <= Math.max(0, calendar.end(steps - 1))) {
            days = new double[cells.length][Math.max(0, calendar.end(steps - 1)) + 1];
        }
        for (int i = 0; i < cells.length; i++) {
            DelayShares delay = delays[i];
            if (delay != null) {
                processes[i].setDelay(delay.current());
            }
        }
    }

    /** Takes a day's values, from the memory or from its derivative. */
    void read(int day, double[] from) {
        for (int i = 0; i < cells.length; i++) {
            days[i][day] = from[cells[i]];
        }
    }

    /** Adds to a derivative what {@link #transposed} found for a day. */
    void seed(int day, double[] into) {
        for (int i = 0; i < cells.length; i++) {
            into[cells[i]] += days[i][day];
        }
    }

    /** Writes one series' periods. */
    void periods(int series, double[] parameters, int steps, double[] into) {
        processes[series].apply(days[series], into, steps);
        into[0] = lacksStart[series] ? Double.NaN : into[0];
        weigh(series, parameters, steps, into);
    }

    /** Takes how a function changes with each of one series' periods, and may change that array. */
    void transposed(int series, double[] parameters, int steps, double[] byPeriod) {
        weigh(series, parameters, steps, byPeriod);
        processes[series].transposed(byPeriod, days[series], steps);
    }

    private void weigh(int series, double[] parameters, int steps, double[] periods) {
        WeekdayFactors factors = weekdays[series];
        if (factors != null) {
            factors.apply(parameters, calendar, periods, steps);
        }
    }

    @Nullable
    WeekdayFactors weekdays(int series) {
        return weekdays[series];
    }
}
