package org.epiloom.api.model;

import java.util.List;
import org.epiloom.api.option.InvalidInputException;

/** A model over other models of the scenario. It runs after them, on all regions at once. */
public non-sealed interface Combiner extends Model {
    /**
     * Chooses the models to combine, and throws {@link InvalidInputException} if that cannot be done.
     *
     * @param others the names of the scenario's other models, less combiners that are listed after this one
     * @param usual those of them that are neither the baseline nor combiners
     */
    List<String> members(List<String> others, List<String> usual);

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
