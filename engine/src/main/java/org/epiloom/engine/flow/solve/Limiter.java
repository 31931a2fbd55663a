package org.epiloom.engine.flow.solve;

import java.util.stream.IntStream;
import org.epiloom.engine.flow.compile.Stoichiometry;

/** Keeps flows from taking a compartment below zero. */
final class Limiter {
    /** Cutting one compartment's outflow can starve the next, so the cuts are repeated. */
    private static final int MOST_ROUNDS = 100;

    private final Stoichiometry network;
    private final int[] drainable;

    Limiter(Stoichiometry network) {
        this.network = network;
        drainable = IntStream.range(0, network.compartments())
                .filter(network::canRunDry)
                .toArray();
    }

    /** Lets no more leave a compartment that has run dry than arrives. */
    void gate(double[] state, double[] rates) {
        boolean changed = true;
        for (int round = 0; changed && round < Math.min(drainable.length, MOST_ROUNDS); round++) {
            changed = false;
            for (int compartment : drainable) {
                if (state[compartment] <= Stoichiometry.EMPTY) {
                    for (int flow : network.outflows(compartment)) {
                        rates[flow] = network.isPerPerson(flow) ? 0 : rates[flow];
                    }
                    changed |= cut(compartment, 0, rates);
                }
            }
        }
    }

    /** Cuts back the people moved so that no compartment is overdrawn, and writes the state that follows. */
    void settle(double[] state, double[] moved, double[] next) {
        boolean changed = true;
        for (int round = 0; changed && round <= MOST_ROUNDS; round++) {
            System.arraycopy(state, 0, next, 0, next.length);
            network.apply(moved, next);
            changed = false;
            for (int i = 0; i < next.length; i++) {
                if (next[i] < 0 && next[i] != Double.NEGATIVE_INFINITY) {
                    changed |= round < MOST_ROUNDS && cut(i, state[i], moved);
                    next[i] = 0;
                }
            }
        }
    }

    /** A flow with a negative rate runs backwards, and so takes from its destination. */
    private boolean cut(int compartment, double stock, double[] people) {
        double supply = stock;
        double demand = 0;
        for (int flow : network.inflows(compartment)) {
            supply += Math.max(0, people[flow]);
            demand += Math.max(0, -people[flow]);
        }
        for (int flow : network.outflows(compartment)) {
            supply += Math.max(0, -people[flow]);
            demand += Math.max(0, people[flow]);
        }
        if (!(demand > supply * (1 + 1e-14))) {
            return false;
        }
        for (int flow : network.inflows(compartment)) {
            people[flow] *= people[flow] < 0 ? supply / demand : 1;
        }
        for (int flow : network.outflows(compartment)) {
            people[flow] *= people[flow] > 0 ? supply / demand : 1;
        }
        return true;
    }
}
