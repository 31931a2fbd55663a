package org.epiloom.engine.fit;

import org.epiloom.api.fit.Residuals;

/** Residuals that can be differentiated by some of the parameters alone. */
interface PartialResiduals extends Residuals {
    /** Writes the derivatives as {@code [slot][residual]} and returns true, or returns false where there are no exact ones. */
    boolean jacobian(double[] point, int[] slots, double[][] into);
}
