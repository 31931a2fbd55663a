package org.epiloom.api.model;

import java.util.List;
import org.epiloom.api.option.InvalidInputException;

/** A model over other models of the scenario. It runs after them, on all regions at once, and has no parameters. */
public non-sealed interface Combiner extends Model {
    /** The models that a combiner may choose from. The framework implements this. */
    interface Candidates {
        /** Returns the names of the scenario's other models, less combiners that are listed after this one. */
        List<String> all();

        /** Returns those of them that are neither the baseline nor combiners. */
        List<String> usual();
    }

    /** Chooses the models to combine, by default the usual ones, or throws {@link InvalidInputException}. */
    default List<String> members(Candidates candidates) {
        return candidates.usual();
    }

    /** Returns how many periods before each origin the members' earlier forecasts are wanted from. */
    default List<Integer> lookBack(Setting setting) {
        return List.of();
    }

    /** Returns a forecast for each region, from the members' forecasts and their quantiles. */
    List<Forecast> combine(Context context, TrackRecord record);

    @Override
    default boolean isJoint() {
        return true;
    }

    @Override
    default boolean givesQuantiles() {
        return true;
    }
}
