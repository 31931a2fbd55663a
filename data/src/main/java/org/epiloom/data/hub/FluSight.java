package org.epiloom.data.hub;

import java.time.DayOfWeek;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epiloom.api.data.Period;
import org.epiloom.api.data.UsState;
import org.epiloom.engine.study.ForecastSpecification;

/** The rules that hold without a hub's folder: FluSight's 4 horizons, 23 levels and 53 places, in any week. */
public final class FluSight {
    /** The hub's name for weekly admissions with influenza. Its README asks for whole numbers, though its tasks.json does not. */
    public static final String TARGET = "wk inc flu hosp";

    private static final int HORIZONS = 4;
    private static final int LAST_STATE = 56;
    private static final String PUERTO_RICO = "72";

    private FluSight() {}

    /** Returns an export of a run, whose target has the given name. */
    public static Export export(RunForecasts run, String name) {
        Map<String, Allowed> columns = new LinkedHashMap<>();
        columns.put(
                ModelTask.REFERENCE_DATE,
                values(run.byOrigin().keySet().stream().map(origin -> origin.plusWeeks(1))));
        columns.put("target", values(Stream.of(name)));
        columns.put(ModelTask.HORIZON, values(IntStream.range(0, HORIZONS).boxed()));
        columns.put("target_end_date", values(run.rows().map(ForecastRow::end).distinct()));
        columns.put(
                "location",
                values(Stream.concat(
                        Stream.of("US", PUERTO_RICO),
                        IntStream.rangeClosed(1, LAST_STATE)
                                .mapToObj(code -> UsState.called(Integer.toString(code)))
                                .flatMap(Optional::stream)
                                .map(UsState::fips))));
        OutputType quantiles = new OutputType(
                OutputType.QUANTILE,
                true,
                new Allowed(values(ForecastSpecification.HUB_LEVELS.stream()).all(), List.of()),
                false,
                0,
                Double.POSITIVE_INFINITY,
                new OutputType.Sampling(0, 0, List.of()));
        HubTarget target = new HubTarget(name, "", "count", Map.of("target", name), Optional.of(Period.WEEK));
        target.add(new ModelTask(
                ModelTask.REFERENCE_DATE, Optional.empty(), columns, Map.of(quantiles.name(), quantiles)));
        return new Export(
                run,
                new SubmissionRules(
                        target,
                        List.of(target),
                        Map.of(),
                        new RoundCalendar(target, DayOfWeek.SATURDAY, 0),
                        new HubLocations(target.locations(), Map.of())));
    }

    private static Allowed values(Stream<?> values) {
        return Allowed.optional(values.map(String::valueOf).toList());
    }
}
