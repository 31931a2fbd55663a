package org.epiloom.data.hub;

import java.io.IOException;
import java.nio.file.Path;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.epiloom.api.data.UsState;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Position;
import org.epiloom.engine.study.ForecastSpecification;

/** One model's forecasts as FluSight takes them: weeks that end on Saturday, 4 horizons, 23 levels and 53 places. */
public final class FluSight {
    /** The hub's name for weekly admissions with influenza. */
    public static final String TARGET = "wk inc flu hosp";

    private static final int LAST_HORIZON = 4;
    private static final int MOST_REGIONS_NAMED = 5;
    private static final String NATION = "US";
    private static final Set<String> NATION_NAMES = Set.of("us", "usa", "united states");
    private static final Set<String> NOT_FORECAST = Set.of("AS", "GU", "MP", "VI");

    private final NavigableMap<LocalDate, Submission> byOrigin = new TreeMap<>();
    private final Map<String, Optional<String>> locations = new LinkedHashMap<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private String signal = "";

    private LocalDate lastOrigin = LocalDate.MIN;

    private FluSight() {}

    /** Reads a run's forecasts.csv, and throws {@link InvalidInputException} if the hub could not take it. */
    public static FluSight read(Path forecasts, String model) throws IOException {
        FluSight hub = new FluSight();
        hub.lastOrigin = QuantileRow.read(forecasts, model, hub::add);
        List<String> unknown = hub.locations.entrySet().stream()
                .filter(entry -> entry.getValue().isEmpty())
                .map(Map.Entry::getKey)
                .toList();
        String named = unknown.stream().limit(MOST_REGIONS_NAMED).collect(Collectors.joining(", "))
                + (unknown.size() > MOST_REGIONS_NAMED
                        ? " and " + (unknown.size() - MOST_REGIONS_NAMED) + " more"
                        : "");
        if (hub.byOrigin.isEmpty()) {
            throw new InvalidInputException(
                    Position.of(forecasts.toString()),
                    "the hub takes the next 4 weeks for US and its states, by FIPS code, postal code or name"
                            + (unknown.isEmpty() ? "" : ", but the regions are " + named));
        }
        if (!unknown.isEmpty()) {
            hub.warnings.add("left out, as the hub has no such location: " + named);
        }
        hub.byOrigin.values().forEach(Submission::checkLevels);
        return hub;
    }

    /** Returns a submission for each origin, at least one. */
    public NavigableMap<LocalDate, Submission> byOrigin() {
        return Collections.unmodifiableNavigableMap(byOrigin);
    }

    /** Returns the run's last origin, which need not have a submission. */
    public LocalDate lastOrigin() {
        return lastOrigin;
    }

    /** Returns the run's name for what was forecast. */
    public String signal() {
        return signal;
    }

    /** Returns what was left out. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    private void add(QuantileRow row) {
        check(row);
        signal = row.target();
        if (row.horizon() > LAST_HORIZON) {
            warnings.add("left out, as the hub does not take them: horizons past " + LAST_HORIZON + " weeks");
        } else if (!ForecastSpecification.HUB_LEVELS.contains(row.level())) {
            warnings.add("left out, as the hub does not take them: quantile levels other than its 23");
        } else {
            locations
                    .computeIfAbsent(row.location(), FluSight::location)
                    .ifPresent(location -> byOrigin.computeIfAbsent(row.origin(), Submission::new)
                            .add(location, row));
        }
    }

    private static void check(QuantileRow row) {
        if (!row.origin().plusWeeks(row.horizon()).equals(row.end())
                || row.end().getDayOfWeek() != DayOfWeek.SATURDAY) {
            throw new InvalidInputException(
                    row.position(),
                    "the hub takes weeks that end on a Saturday. Run the scenario with period: week and week_ends: saturday");
        }
        if (row.value() < 0) {
            throw new InvalidInputException(row.position(), "the hub takes no negative forecast");
        }
    }

    private static Optional<String> location(String region) {
        return NATION_NAMES.contains(region.toLowerCase(Locale.ROOT))
                ? Optional.of(NATION)
                : UsState.called(region)
                        .filter(state -> !NOT_FORECAST.contains(state.postal()))
                        .map(UsState::fips);
    }
}
