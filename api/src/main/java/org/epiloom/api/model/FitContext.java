package org.epiloom.api.model;

import java.util.List;
import java.util.OptionalDouble;
import org.epiloom.api.fit.Optimum;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.fit.Residuals;

/** What a model is given for one fit. The framework implements this. */
public interface FitContext extends Context {
    /** Returns the declared parameters in their order, as the scenario has fixed, freed or bounded them. */
    List<Parameter> parameters();

    /** Returns the starting value that the scenario gives one of {@link Model#compartments()}. */
    OptionalDouble initial(String compartment);

    /**
     * Minimises a sum of squares with the scenario's fitter. The residuals receive all of {@link #parameters()}, fixed
     * ones included, and so does the optimum's point.
     */
    Optimum minimise(Residuals residuals);

    /**
     * Returns whether curves are kept, as they are at the last origin. Elsewhere a model may leave out curves that are
     * costly. Its forecast must not depend on this.
     */
    boolean wantsCurves();

    /** Returns the change in force, which is {@link WhatIf#NONE} unless the model {@link CurveModel#followsWhatIfs()}. */
    WhatIf whatIf();
}
