package org.epiloom.engine.flow.compile;

/** One Runge-Kutta step with the model's rates compiled into it, and all that lies between in registers. */
public interface FusedStep {
    /** Says that the step came near an empty compartment or past the finite numbers, and needs more care. */
    double DECLINED = -1;

    /** The cells that a step may keep for the next. They start as zeros. */
    int CACHE = 128;

    /**
     * Tries a step. If its error is at most 1, it changes the state and adds to the people moved along each flow.
     *
     * @return the square of the error as a share of what is allowed, 0 for a fixed step, or {@link #DECLINED}
     */
    double take(
            double[] memory,
            double[] state,
            double[] moved,
            double time,
            double step,
            double relative,
            double absolute,
            double[] cache);
}
