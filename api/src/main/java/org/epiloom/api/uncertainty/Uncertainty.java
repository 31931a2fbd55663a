package org.epiloom.api.uncertainty;

import java.util.List;
import org.epiloom.api.model.Context;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.Setting;
import org.epiloom.api.model.TrackRecord;

/**
 * Gives quantiles to point forecasts: first from the model's track record, and then, for the regions that this leaves
 * out, from the fit itself.
 *
 * <p>Both methods return forecasts that hold only what they add: quantiles, parameter intervals, findings and notes. The
 * framework merges these in, and the point forecast stays the median.
 *
 * <p>An addition that has points of its own is a posterior's. Its points, quantiles, trajectories and status replace the
 * fit's, as do its parameter values, findings, curves and what-ifs, name by name. {@link Sampler} is the way to write one.
 */
public interface Uncertainty {
    /** Returns how many periods before each origin the model must also be fitted, for {@link #calibrate}. */
    default List<Integer> lookBack(Setting setting) {
        return List.of();
    }

    /** Returns additions for the regions whose track record is long enough. It sees all regions at once. */
    default List<Forecast> calibrate(Context context, TrackRecord record) {
        return List.of();
    }

    /** Returns whether the method reads the parameters' priors. A scenario that sets one in vain is warned. */
    default boolean usesPriors() {
        return false;
    }

    /** Returns additions for each region of one fit. */
    List<Forecast> sample(Context context, FittedModel model);
}
