package org.epiloom.engine.flow.solve;

import java.util.stream.IntStream;
import org.epiloom.engine.flow.compile.Stoichiometry;

/** Keeps flows from taking a compartment below zero. */
final class Limiter {
    /** Cutting one compartment's outflow can starve the next, so the cuts are repeated. */
    private static final int MOST_ROUNDS = 100;

    private final Stoichiometry network;
    private final int[] drainable;
    private final double[] reduced;

    Limiter(Stoichiometry network) {
        this.network = network;
        reduced = new double[network.flows()];
        drainable = IntStream.range(0, network.compartments())
                .filter(network::canRunDry)
                .toArray();
    }

    /** Lets no more leave a compartment that has run dry than arrives. */
    void gate(double[] state, double[] rates, double empty) {
        boolean changed = true;
        for (int round = 0; changed && round < Math.min(drainable.length, MOST_ROUNDS); round++) {
            changed = false;
            for (int compartment : drainable) {
                if (state[compartment] <= empty) {
                    for (int flow : network.outflows(compartment)) {
                        rates[flow] = network.isPerPerson(flow) ? 0 : rates[flow];
                    }
                    changed |= cut(compartment, 0, rates);
                }
            }
        }
    }

    /** Writes the state that follows, and returns the people moved, cut back so that no compartment is overdrawn. */
    double[] settle(double[] state, double[] wanted, double[] next) {
        double[] moved = wanted;
        boolean changed = true;
        for (int round = 0; changed && round <= MOST_ROUNDS; round++) {
            for (int i = 0; i < next.length; i++) {
                next[i] = state[i];
            }
            network.apply(moved, next);
            changed = false;
            for (int i = 0; i < next.length; i++) {
                if (next[i] < 0 && next[i] != Double.NEGATIVE_INFINITY) {
                    System.arraycopy(moved, 0, reduced, 0, reduced.length);
                    moved = reduced;
                    changed |= round < MOST_ROUNDS && cut(i, state[i], moved);
                    next[i] = 0;
                }
            }
        }
        return moved;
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

    /** Returns whether {@link #gate} may cut a flow in a state. */
    boolean isGating(double[] state, double empty) {
        for (int compartment : drainable) {
            if (state[compartment] <= empty) {
                return true;
            }
        }
        return false;
    }
}
