package org.epiloom.engine.flow.solve;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import org.epiloom.api.solve.SolveException;

/** Feeds {@code delay(X, days)}, and finds the moments of each day at which a delay makes the rates less smooth. */
final class Delays {
    /** A kink at midnight comes back after each lag, one derivative smoother. After five, no integrator here feels it. */
    private static final int ECHOES = 5;

    private static final int MOST_CUTS = 64;
    private static final double SAME_MOMENT = 1e-9;
    private static final double SHORTEST_LAG = 1e-3;

    private final DelayedCell[] cells;
    private final double[] lags;
    private final double[] starts;
    private final DelayHistory trail;

    /** Where the stretches of every day end, as shares of the day. The last is 1. */
    private double[] cuts = {};

    /** The moments at which a lag brings a switch back. */
    private final NavigableSet<Double> echoes = new TreeSet<>();

    private double longest;

    Delays(DelayedCell[] cells) {
        this.cells = cells;
        lags = new double[cells.length];
        starts = new double[cells.length];
        trail = new DelayHistory(
                Arrays.stream(cells).mapToInt(DelayedCell::compartment).toArray());
    }

    double[] lags() {
        return lags.clone();
    }

    /** Returns where the stretch that begins at a time ends, at the latest. */
    double nextCut(double time) {
        double midnight = Math.floor(time);
        int next = 0;
        while (next + 1 < cuts.length && midnight + cuts[next] <= time + SAME_MOMENT) {
            next++;
        }
        Double echo = echoes.higher(time + SAME_MOMENT);
        return echo == null || echo > midnight + cuts[next] - SAME_MOMENT ? midnight + cuts[next] : echo;
    }

    /** Notes a jump within a day, which each lag will bring back. */
    void echo(double time) {
        Arrays.stream(lags).forEach(lag -> echoes.add(time + lag));
    }

    void begin(double[] memory) {
        boolean changed = cuts.length == 0;
        for (int i = 0; i < cells.length; i++) {
            double lag = memory[cells[i].lagCell()];
            if ((lag != 0 || cells[i].isRate()) && !(lag >= SHORTEST_LAG && Double.isFinite(lag))) {
                throw new SolveException("the delay of " + cells[i].name() + " is " + lag + " days. It must be "
                        + (cells[i].isRate() ? "" : "0, or ") + "at least " + SHORTEST_LAG);
            }
            changed |= lag != lags[i];
            lags[i] = lag;
            starts[i] = memory[cells[i].compartment()];
        }
        if (changed) {
            longest = Arrays.stream(lags).max().orElse(0);
            cuts = cut(Arrays.stream(lags).filter(lag -> lag > 0).distinct().toArray());
        }
        trail.clear();
        echoes.clear();
    }

    void record(double time, double[] state, double[] derivatives) {
        trail.add(time, state, derivatives, longest + 1);
    }

    /**
     * Writes the delayed compartments and flows for a time.
     *
     * @param middle the middle of the current stretch, which decides the side of a jump that its ends read
     */
    void feed(double time, double middle, double[] state, double[] memory) {
        for (int i = 0; i < cells.length; i++) {
            DelayedCell cell = cells[i];
            if (lags[i] == 0) {
                memory[cell.cell()] = state[cell.compartment()];
            } else if (middle <= lags[i]) {
                memory[cell.cell()] = cell.isRate() ? 0 : cell.before(Math.max(0, lags[i] - time), starts[i]);
            } else {
                memory[cell.cell()] = cell.isRate()
                        ? trail.slope(time - lags[i] + Math.copySign(SAME_MOMENT / 10, middle - time), i)
                        : Math.max(0, trail.value(time - lags[i], i));
            }
        }
    }

    private static double[] cut(double[] lags) {
        TreeSet<Double> moments = new TreeSet<>(List.of(0.0, 1.0));
        for (int echo = 0; echo < ECHOES; echo++) {
            for (double moment : List.copyOf(moments)) {
                for (double lag : lags) {
                    double next = (moment + lag) % 1;
                    if (moments.size() < MOST_CUTS
                            && moments.subSet(next - SAME_MOMENT, next + SAME_MOMENT)
                                    .isEmpty()) {
                        moments.add(next);
                    }
                }
            }
        }
        // A stretch may read only what was finished before it began.
        double shortest = Arrays.stream(lags).min().orElse(1);
        DoubleStream.Builder cuts = DoubleStream.builder();
        double from = 0;
        for (double to : moments.tailSet(0.0, false)) {
            int parts = Math.max(1, (int) Math.ceil((to - from) / shortest - SAME_MOMENT));
            for (int part = 1; part <= parts; part++) {
                cuts.add(part == parts ? to : from + (to - from) * part / parts);
            }
            from = to;
        }
        return cuts.build().toArray();
    }
}
