package org.epiloom.numerics.integrator;

import org.epiloom.api.solve.FlowSystem;

/**
 * Carries an adaptive method across a jump in a rate, as when a compartment runs dry, where no step is short enough for
 * its tolerance. If the solution is blowing up instead, a few such steps overflow, and the system reports where.
 */
final class Jump {
    private Jump() {}

    /** Takes one unchecked Euler step, which must be very short, and returns the time at its end. */
    static double across(FlowSystem system, double from, double to, double[] moved) {
        system.rates(from, system.state(), moved);
        for (int flow = 0; flow < moved.length; flow++) {
            moved[flow] *= to - from;
        }
        system.move(to, moved);
        return to;
    }
}
