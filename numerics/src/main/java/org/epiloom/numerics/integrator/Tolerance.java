package org.epiloom.numerics.integrator;

import org.epiloom.api.option.Option;
import org.epiloom.api.option.Options;

/**
 * The error that one adaptive step may make in a compartment.
 *
 * @param relative the error as a share of the compartment's size
 */
record Tolerance(double relative) {
    /** People. A compartment smaller than this is held to the error of one of this size. */
    private static final double SMALLEST_SIZE = 0.01;

    static final Option<Double> OPTION = Option.number(
                    "tolerance", "The error allowed in each step, as a share of each compartment's size.", 1e-13, 0.1)
            .orElse(1e-6);

    static Tolerance of(Options options) {
        return new Tolerance(options.get(OPTION));
    }

    double absolute() {
        return relative * SMALLEST_SIZE;
    }
}
