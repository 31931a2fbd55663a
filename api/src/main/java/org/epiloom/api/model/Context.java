package org.epiloom.api.model;

import java.util.random.RandomGenerator;
import org.epiloom.api.data.History;

/** What every task is given: the data at its origin and the question asked. The framework implements this. */
public interface Context {
    /** Returns the scenario's standing facts: target, horizon, quantile levels and the model's name. */
    Setting setting();

    /** Returns the data known at the origin. */
    History history();

    /** Returns this task's random numbers. They depend only on the scenario's seed and on which task this is. */
    RandomGenerator random();
}
