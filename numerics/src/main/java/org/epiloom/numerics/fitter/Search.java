package org.epiloom.numerics.fitter;

import java.util.random.RandomGenerator;

/** A search from one start. The landscape remembers the best point that it visits. */
@FunctionalInterface
interface Search {
    /**
     * Searches from a point of the unit cube where the loss is finite.
     *
     * @return why it stopped early, or empty text if it converged
     */
    String run(Landscape landscape, double[] start, double tolerance, RandomGenerator random);
}
