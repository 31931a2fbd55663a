package org.epiloom.api.fit;

import java.util.List;

/**
 * What a fitter minimises: residuals over the free parameters, in their own units. Where the model breaks down, the
 * residuals are not finite and the loss is infinite. The framework implements this, and counts the evaluations.
 */
public interface Objective extends Residuals {
    /** Returns the free parameters, at least one, with their starts and bounds. */
    List<Parameter> parameters();

    /** Returns the sum of the squared residuals at a point. */
    double loss(double[] point);
}
