package org.epiloom.engine.flow.solve;

import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.epiloom.api.solve.SolveException;
import org.epiloom.engine.flow.compile.InputSlot;
import org.epiloom.engine.flow.compile.Program;

/** Feeds {@code delay(X, days)}, and finds the moments of each day at which a delay makes the rates less smooth. */
final class Delays {
    /** A kink at midnight comes back after each lag, one derivative smoother. After five, no integrator here feels it. */
    private static final int ECHOES = 5;

    private static final int MOST_CUTS = 64;
    private static final double SAME_MOMENT = 1e-9;
    private static final double SHORTEST_LAG = 1e-3;

    private final InputSlot[] feeds;
    private final int groups;
    private final double[] shares;
    private final int[] firsts;
    private final double[][] pasts;
    private final double[] lags;
    private final double[] starts;
    private final DelayHistory trail;
    private double[] cuts = {};
    private double longest;

    Delays(Program program, Forcings surroundings) {
        feeds = program.feeds(InputSlot.Source.DELAYED).toArray(InputSlot[]::new);
        shares = program.declaration().groups().shares();
        groups = shares.length;
        firsts = Arrays.stream(feeds)
                .mapToInt(feed -> program.network().first(feed.name()))
                .toArray();
        pasts = Arrays.stream(feeds).map(feed -> surroundings.past(feed.name())).toArray(double[][]::new);
        lags = new double[feeds.length];
        starts = new double[feeds.length * groups];
        trail = new DelayHistory(Arrays.stream(firsts)
                .flatMap(first -> IntStream.range(first, first + groups))
                .toArray());
    }

    double[] lags() {
        return lags.clone();
    }

    /** Returns where the stretches of a day end, as shares of the day. The last is 1. */
    double[] cuts() {
        return cuts;
    }

    void begin(double[] memory, double[] state) {
        boolean changed = cuts.length == 0;
        for (int i = 0; i < feeds.length; i++) {
            double lag = memory[feeds[i].lagSlot()];
            if (lag != 0 && !(lag >= SHORTEST_LAG && Double.isFinite(lag))) {
                throw new SolveException("the delay of " + feeds[i].name() + " is " + lag
                        + " days. It must be 0, or at least " + SHORTEST_LAG);
            }
            changed |= lag != lags[i];
            lags[i] = lag;
            System.arraycopy(state, firsts[i], starts, i * groups, groups);
        }
        if (changed) {
            longest = Arrays.stream(lags).max().orElse(0);
            cuts = cut(Arrays.stream(lags).filter(lag -> lag > 0).distinct().toArray());
        }
        trail.clear();
    }

    void record(double time, double[] state, double[] derivatives) {
        trail.add(time, state, derivatives, longest + 1);
    }

    /**
     * Writes the delayed compartments for a time.
     *
     * @param middle the middle of the current stretch, which decides the side of t = 0 that its ends read
     */
    void feed(double time, double middle, double[] state, double[] memory) {
        for (int i = 0; i < feeds.length; i++) {
            int slot = feeds[i].slot();
            if (lags[i] == 0) {
                System.arraycopy(state, firsts[i], memory, slot, groups);
            } else if (middle > lags[i]) {
                trail.read(time - lags[i], i * groups, groups, memory, slot);
            } else if (pasts[i].length == 0) {
                System.arraycopy(starts, i * groups, memory, slot, groups);
            } else {
                double people = reported(pasts[i], Math.max(0, lags[i] - time));
                for (int group = 0; group < groups; group++) {
                    memory[slot + group] = people * shares[group];
                }
            }
        }
    }

    /** Writes the delayed compartments as if the state had always been the same. */
    void feedSteady(double[] state, double[] memory) {
        for (int i = 0; i < feeds.length; i++) {
            System.arraycopy(state, firsts[i], memory, feeds[i].slot(), groups);
        }
    }

    private static double reported(double[] past, double daysBack) {
        if (daysBack >= past.length - 1) {
            return past[past.length - 1];
        }
        int day = (int) daysBack;
        return past[day] + (daysBack - day) * (past[day + 1] - past[day]);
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
