package org.epiloom.numerics.integrator;

import java.util.Locale;
import org.epiloom.api.solve.FlowSystem;
import org.epiloom.api.solve.SolveException;

/** Explains why an adaptive method can go no further. */
final class Breakdown {
    private Breakdown() {}

    /** Returns the error for a step that has shrunk to nothing, naming the compartment that changes fastest. */
    static SolveException stalled(FlowSystem system, double time) {
        double[] speeds = new double[system.compartments()];
        system.derivatives(time, system.state(), speeds);
        int fastest = 0;
        for (int i = 1; i < speeds.length; i++) {
            // This order puts NaN above every number.
            fastest = Double.compare(Math.abs(speeds[i]), Math.abs(speeds[fastest])) > 0 ? i : fastest;
        }
        return new SolveException(String.format(
                Locale.ROOT,
                "the solve broke down at t = %.4g, where %s is %.4g and changes by %.4g a day",
                time,
                system.name(fastest),
                system.state()[fastest],
                speeds[fastest]));
    }
}
