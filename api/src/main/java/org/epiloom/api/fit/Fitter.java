package org.epiloom.api.fit;

import java.util.random.RandomGenerator;

/** A search for the parameters with the least loss. */
@FunctionalInterface
public interface Fitter {
    /** Returns the best point found within the bounds and within the fitter's own budget of evaluations. */
    Optimum minimise(Objective objective, RandomGenerator random);
}
