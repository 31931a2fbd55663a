package org.epiloom.api.solve;

import java.util.random.RandomGenerator;

/**
 * A compiled model in the middle of a solve. Compartments and flows are numbered after grouping, and time is in days.
 * The framework implements this.
 */
public interface FlowSystem {
    /** Stands for the world outside, from which births come and to which deaths go. */
    int OUTSIDE = -1;

    /** Returns the number of compartments. */
    int compartments();

    /** Returns the number of flows. */
    int flows();

    /** Returns the compartment that a flow takes from, or {@link #OUTSIDE}. */
    int from(int flow);

    /** Returns the compartment that a flow adds to, or {@link #OUTSIDE}. */
    int to(int flow);

    /** Returns a compartment's name, for messages. */
    String name(int compartment);

    /** Returns the lags of the model's delays, in days. No stretch is longer than the shortest that is not zero. */
    double[] lags();

    /** Returns whether rates can change within a day while the state stands still. */
    boolean variesInTime();

    /** Returns the current state. The array is live: read it, and change it only through {@link #move}. */
    double[] state();

    /** Writes each flow's rate in people per day, for any state at a time within the current stretch. */
    void rates(double time, double[] state, double[] into);

    /** Writes each compartment's rate of change, for any state at a time within the current stretch. */
    void derivatives(double time, double[] state, double[] into);

    /**
     * Takes a step: moves people along each flow, and sets the clock. Flows that would overdraw a compartment are cut
     * back to what it has.
     *
     * @param time the time at the end of the step
     * @param moved the people who took each flow during the step
     * @throws SolveException if a compartment is no longer finite, or the solve's budget of steps is spent
     */
    void move(double time, double[] moved);

    /**
     * Prepares the derivatives of the flows' rates at a state, for {@link #rateSlopes}. Delayed compartments count as
     * given.
     */
    default void linearise(double time, double[] state) {
        throw new UnsupportedOperationException("this system has no derivatives");
    }

    /** Writes how fast each flow's rate changes as the state of {@link #linearise} moves in a direction. */
    default void rateSlopes(double[] direction, double[] into) {
        throw new UnsupportedOperationException("this system has no derivatives");
    }

    /**
     * Returns the size of one person, by which to scale an absolute tolerance. It is below 1 for a model in shares, or
     * one that starts with a fraction of a person.
     */
    default double unit() {
        return 1;
    }

    /**
     * Says that a random step of some days begins, so that flows with noise draw theirs for that length. Otherwise they
     * draw it once for each stretch.
     */
    default void beginRandomStep(double days) {}

    /** Returns the random numbers of the current replicate and day. Ask again for each stretch. */
    RandomGenerator random();

    /** Returns a stepper that takes equal steps no longer than a given one, with the rates compiled into the method. */
    Stepper rungeKutta(Tableau tableau, double longestStep);

    /**
     * Returns a stepper like {@link #rungeKutta} that chooses its steps from the tableau's error estimate, keeping each
     * step's error within {@code absolute * unit() + relative * size} in every compartment.
     */
    Stepper adaptiveRungeKutta(Tableau tableau, double relative, double absolute);
}
