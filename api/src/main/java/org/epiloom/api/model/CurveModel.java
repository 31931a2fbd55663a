package org.epiloom.api.model;

import java.util.Optional;
import org.epiloom.api.fit.Parameter;

/** A model that turns parameters into curves. The framework fits them with the scenario's loss and fitter. */
@FunctionalInterface
public non-sealed interface CurveModel extends Model {
    /** Prepares the curves for one fit. Throw {@link SkipException} where the data does not allow it. */
    Curves curves(FitContext context);

    /** Returns whether the model is fitted by {@link Curves#objective()}, and so refuses a loss. */
    default boolean hasOwnObjective() {
        return false;
    }

    /** Returns why the model cannot work with a parameter as a scenario has fixed or bounded it, if it cannot. */
    default Optional<String> objectionTo(Parameter parameter) {
        return Optional.empty();
    }

    /** Returns whether the curves obey {@link FitContext#whatIf()}. */
    default boolean followsWhatIfs() {
        return false;
    }
}
