package org.epiloom.api.solve;

/**
 * A method of advancing a compartment model through time. The framework cuts time into stretches within which the rates
 * are smooth, keeps the history that delays read, and keeps compartments from going below zero.
 *
 * <p>A deterministic method whose plugin has no option called {@code tolerance} is taken not to control its error. One solve
 * of each fit or simulation is then compared with the default integrator's, and the results say if the two differ.
 */
@FunctionalInterface
public interface Integrator {
    /** Returns a stepper for one system. It serves many solves, one after another, on one thread. */
    Stepper stepper(FlowSystem system);

    /** Returns whether the method can solve equations with delays. If not, they are refused before any fit. */
    default boolean handlesDelays() {
        return true;
    }

    /** Returns how many random runs make a result, or 0 for a deterministic method. */
    default int replicates() {
        return 0;
    }
}
