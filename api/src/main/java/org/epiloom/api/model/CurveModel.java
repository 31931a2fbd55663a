package org.epiloom.api.model;

/** A model that turns parameters into curves. The framework fits them with the scenario's loss and fitter. */
@FunctionalInterface
public non-sealed interface CurveModel extends Model {
    /** Prepares the curves for one fit. Throw {@link SkipException} where the data does not allow it. */
    Curves curves(FitContext context);

    /** Returns whether the model is fitted by {@link Curves#objective()}, and so refuses a loss. */
    default boolean hasOwnObjective() {
        return false;
    }

    /** Returns whether the curves obey {@link FitContext#whatIf()}. */
    default boolean followsWhatIfs() {
        return false;
    }
}
