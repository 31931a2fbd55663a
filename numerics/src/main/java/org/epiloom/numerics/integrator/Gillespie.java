package org.epiloom.numerics.integrator;

import java.util.Arrays;
import java.util.Locale;
import java.util.random.RandomGenerator;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.solve.FlowSystem;
import org.epiloom.api.solve.Integrator;
import org.epiloom.api.solve.SolveException;
import org.epiloom.api.solve.Stepper;

/** Gillespie's direct method: one event at a time, at exponential intervals. */
final class Gillespie implements Stepper {
    /** Rates that vary in time are held at their value in the middle of each half hour. */
    private static final int SLICES_PER_DAY = 48;

    /** Bounds the work of one run, which is the events times the flows whose rates each event renews. */
    private static final long MOST_RATES = 500_000_000;

    private final FlowSystem system;
    private final FlowEndpoints network;
    private final double[] state;
    private final double[] rates;
    private final double[] moved;
    private final long mostEvents;
    private long events;

    private Gillespie(FlowSystem system) {
        this.system = system;
        network = new FlowEndpoints(system);
        state = new double[system.compartments()];
        rates = new double[system.flows()];
        moved = new double[system.flows()];
        mostEvents = MOST_RATES / Math.max(10, system.flows());
    }

    static Plugin<Integrator> plugin() {
        return Plugin.of(
                Description.of("gillespie", "Exact random runs, one person's event at a time, for small populations.")
                        .details("Its cost grows with the number of events: beyond some hundred thousand people, use"
                                + " chain-binomial. Rates that vary in time are renewed every half hour. It cannot"
                                + " solve delays.")
                        .citation("Gillespie (1977), Exact stochastic simulation of coupled chemical reactions."
                                + " The Journal of Physical Chemistry 81, 2340-2361.")
                        .options(Stochastic.REPLICATES),
                options -> new Stochastic(options.get(Stochastic.REPLICATES), Gillespie::new));
    }

    @Override
    public void reset() {
        events = 0;
    }

    @Override
    public void advance(double from, double to) {
        System.arraycopy(system.state(), 0, state, 0, state.length);
        Arrays.fill(moved, 0);
        RandomGenerator random = system.random();
        int slices = system.variesInTime() ? (int) Math.ceil((to - from) * SLICES_PER_DAY) : 1;
        double length = (to - from) / slices;
        for (int slice = 0; slice < slices; slice++) {
            system.beginRandomStep(length);
            run(from + (slice + 0.5) * length, length, random);
        }
        system.move(to, moved);
    }

    /** Waiting times have no memory, so one that passes the end of a slice is simply dropped. */
    private void run(double time, double length, RandomGenerator random) {
        double left = length;
        while (true) {
            Stochastic.eventRates(system, time, state, rates);
            double total = 0;
            for (double rate : rates) {
                total += rate;
            }
            left -= random.nextExponential() / total;
            if (!(left > 0)) {
                return;
            }
            int flow = pick(random.nextDouble() * total);
            network.move(flow, 1, state);
            moved[flow]++;
            if (++events > mostEvents) {
                throw new SolveException(String.format(
                        Locale.ROOT,
                        "at t = %.2f, a run has passed gillespie's limit of %,d events, the last on %s."
                                + " For so many people use chain-binomial",
                        time,
                        mostEvents,
                        FlowEndpoints.describe(system, flow)));
            }
        }
    }

    private int pick(double mark) {
        int picked = 0;
        double passed = 0;
        for (int flow = 0; flow < rates.length && passed <= mark; flow++) {
            if (rates[flow] > 0) {
                picked = flow;
                passed += rates[flow];
            }
        }
        return picked;
    }
}
