package org.epiloom.api.model;

import java.util.List;
import java.util.Map;
import org.epiloom.api.data.Period;
import org.epiloom.api.data.Series;
import org.epiloom.api.option.Position;

/** What a model can know of its scenario before it sees any data. The framework implements this. */
public interface Setting {
    /** Returns the model's name in the scenario. */
    String name();

    /** Returns where the scenario lists the model. */
    Position position();

    /** Returns the calendar's step. */
    Period period();

    /** Returns the regions of the run. */
    List<String> regions();

    /** Returns the data's signals. There are none in a simulation. */
    Map<String, Series.Kind> signals();

    /** Returns the signal on which models are compared. A simulation may have none, and then this is empty text. */
    String target();

    /** Returns the number of periods to forecast. */
    int horizon();

    /** Returns the quantile levels wanted, ascending. */
    List<Double> levels();

    /** Returns how many whole trajectories the scenario wants of each forecast, which is 0 unless it asks. */
    default int samples() {
        return 0;
    }
}
