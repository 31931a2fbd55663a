package org.epiloom.data.hub;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.engine.study.ForecastSpecification;

/** One round's forecasts, in the hubverse layout that FluSight uses. */
public final class Submission {
    /** The header. */
    public static final List<String> COLUMNS = List.of(
            "reference_date",
            "target",
            "horizon",
            "target_end_date",
            "location",
            "output_type",
            "output_type_id",
            "value");

    /**
     * One row.
     *
     * @param cells all but the last, which is the value
     */
    public record Row(List<String> cells, double value) {}

    private final LocalDate origin;

    /** By the hub's location, horizon and level. */
    private final Map<String, SortedMap<Integer, SortedMap<Double, QuantileRow>>> rows = new TreeMap<>();

    Submission(LocalDate origin) {
        this.origin = origin;
    }

    /** Returns the end of the week in which the forecast is handed in. The hub calls that week horizon 0. */
    public LocalDate referenceDate() {
        return origin.plusWeeks(1);
    }

    void add(String location, QuantileRow row) {
        QuantileRow earlier = rows.computeIfAbsent(location, key -> new TreeMap<>())
                .computeIfAbsent(row.horizon(), key -> new TreeMap<>())
                .put(row.level(), row);
        if (earlier != null) {
            throw new InvalidInputException(
                    row.position(),
                    "'" + row.location() + "' here and '" + earlier.location() + "' on line "
                            + earlier.position().line() + " are both the hub's location " + location);
        }
    }

    /** Refuses a forecast that lacks a level. */
    void checkLevels() {
        rows.values().stream()
                .flatMap(byHorizon -> byHorizon.values().stream())
                .filter(byLevel -> !byLevel.keySet().containsAll(ForecastSpecification.HUB_LEVELS))
                .flatMap(byLevel -> byLevel.values().stream())
                .findFirst()
                .ifPresent(row -> {
                    throw new InvalidInputException(
                            row.position(),
                            "the hub requires all of its 23 quantile levels. Run the scenario without 'quantiles'");
                });
    }

    /** Returns the rows under the hub's name for the target. */
    public List<Row> rows(String target) {
        List<Row> all = new ArrayList<>();
        rows.forEach((location, byHorizon) -> byHorizon.values().stream()
                .flatMap(byLevel -> byLevel.values().stream())
                .forEachOrdered(row -> all.add(new Row(
                        List.of(
                                referenceDate().toString(),
                                target,
                                Integer.toString(row.horizon() - 1),
                                row.end().toString(),
                                location,
                                "quantile",
                                Double.toString(row.level())),
                        row.value()))));
        return all;
    }
}
