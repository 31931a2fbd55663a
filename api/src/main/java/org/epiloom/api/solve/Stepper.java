package org.epiloom.api.solve;

/** Advances one {@link FlowSystem}. It should allocate nothing while it steps. */
@FunctionalInterface
public interface Stepper {
    /**
     * Advances the system through a stretch of at most one day, calling {@link FlowSystem#move} for each step.
     *
     * @throws SolveException if it cannot
     */
    void advance(double from, double to);

    /** Forgets whatever was carried from stretch to stretch, such as a step size. Called before each solve. */
    default void reset() {}
}
