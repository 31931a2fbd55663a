package org.epiloom.engine.trajectory;

import java.util.List;
import java.util.Map;
import org.epiloom.api.data.Period;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.Setting;
import org.epiloom.api.option.Position;

/** A question about one region's daily cases. */
public record DailyCases(
        String name,
        Position position,
        Period period,
        List<String> regions,
        Map<String, Series.Kind> signals,
        String target,
        int horizon,
        List<Double> levels,
        int samples)
        implements Setting {
    public DailyCases(int horizon, List<Double> levels, int samples) {
        this(
                "mine",
                Position.NONE,
                Period.DAY,
                List.of("all"),
                Map.of("cases", Series.Kind.NEW),
                "cases",
                horizon,
                levels,
                samples);
    }
}
