package org.epiloom.numerics.fitter;

import java.util.random.RandomGenerator;

/** A search from one start. It returns once it has converged, and the landscape stops it if its budget runs out. */
@FunctionalInterface
interface Search {
    /** Searches onwards from the landscape's best point, where the loss is finite. */
    void run(UnitCubeObjective landscape, double tolerance, RandomGenerator random);
}
