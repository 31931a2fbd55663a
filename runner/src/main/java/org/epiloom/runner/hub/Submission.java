package org.epiloom.runner.hub;

import java.io.IOException;
import java.io.Writer;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.engine.study.ForecastSpecification;
import org.epiloom.report.results.CsvOut;

/** One round's forecasts, in the hubverse layout that FluSight uses. */
public final class Submission {
    private static final List<String> COLUMNS = List.of(
            "reference_date",
            "target",
            "horizon",
            "target_end_date",
            "location",
            "output_type",
            "output_type_id",
            "value");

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

    /** Writes the table under the hub's name for the target, and leaves the writer open. */
    public void write(String target, Writer writer) throws IOException {
        CsvOut out = CsvOut.to(writer, COLUMNS);
        rows.forEach((location, byHorizon) -> byHorizon.values().stream()
                .flatMap(byLevel -> byLevel.values().stream())
                .forEachOrdered(row -> out.date(referenceDate())
                        .text(target)
                        .count(row.horizon() - 1L)
                        .date(row.end())
                        .text(location)
                        .text("quantile")
                        .number(row.level())
                        .number(row.value())
                        .endRow()));
        out.flush();
    }
}
