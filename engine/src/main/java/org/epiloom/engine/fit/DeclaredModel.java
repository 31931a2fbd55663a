package org.epiloom.engine.fit;

import java.util.Optional;
import org.epiloom.api.filter.StateSpaceModel;
import org.epiloom.api.model.CurveModel;
import org.epiloom.api.model.FitContext;

/** A curve model whose equations are known, so that it can be filtered too. */
public interface DeclaredModel extends CurveModel {
    @Override
    DeclaredCurves curves(FitContext context);

    /** Returns whether the scenario gave it a random integrator. */
    boolean runsAtRandom();

    /** Returns the model as a filter sees it, run at random or as equations. */
    StateSpaceModel stateSpace(FitSession session, boolean atRandom);

    /** Returns why it cannot be filtered, if it cannot. */
    Optional<String> objectionToFilters();
}
