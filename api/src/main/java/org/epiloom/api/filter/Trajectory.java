package org.epiloom.api.filter;

import java.util.List;

/**
 * One course of a {@link StateSpaceModel} through consecutive steps.
 *
 * @param firstStep the step of the first state
 * @param parameters the parameters with which each step was reached
 * @param states the state at the end of each step
 */
public record Trajectory(int firstStep, List<double[]> parameters, List<double[]> states) {
    /** Copies the lists, but not their arrays. */
    public Trajectory {
        parameters = List.copyOf(parameters);
        states = List.copyOf(states);
    }

    /** Returns the parameters of a step. */
    public double[] parameters(int step) {
        return parameters.get(step - firstStep);
    }

    /** Returns the state at the end of a step. */
    public double[] state(int step) {
        return states.get(step - firstStep);
    }
}
