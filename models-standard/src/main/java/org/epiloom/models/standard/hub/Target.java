package org.epiloom.models.standard.hub;

import java.nio.IntBuffer;
import java.time.LocalDate;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.epiloom.api.data.Period;

/** One team's forecasts of one target, by location and date. */
final class Target {
    private final TargetName name;
    private final Map<String, NavigableMap<LocalDate, TeamForecast>> submissions = new TreeMap<>();
    private final Locations locations = new Locations();
    private final Set<Period> periods = EnumSet.noneOf(Period.class);
    private final BitSet levels = new BitSet();

    Target(TargetName name) {
        this.name = name;
    }

    void addPeriod(Period period) {
        periods.add(period);
    }

    void addLevel(int key) {
        levels.set(key);
    }

    /** Returns what the team said of a location on a date, to be added to. */
    TeamForecast forecast(String location, String locationName, LocalDate made, Supplier<TeamForecast> first) {
        return submissions
                .computeIfAbsent(locations.add(location, locationName), absent -> new TreeMap<>())
                .computeIfAbsent(made, absent -> first.get());
    }

    /** Ends the adding, and keeps only what is replayed. */
    void compact() {
        Map<IntBuffer, int[]> sharedKeys = new HashMap<>();
        forecasts().forEach(forecast -> forecast.compact(sharedKeys));
    }

    boolean hasSamples() {
        return forecasts().anyMatch(TeamForecast::hasSamples);
    }

    private Stream<TeamForecast> forecasts() {
        return submissions.values().stream().flatMap(byDate -> byDate.values().stream());
    }

    TargetName name() {
        return name;
    }

    /** Returns a period in which it is forecast, other than this one. */
    Optional<Period> otherPeriod(Period period) {
        return periods.stream().filter(other -> other != period).findFirst();
    }

    List<Double> levels() {
        return levels.stream().mapToObj(Values::level).toList();
    }

    boolean hasLevel(double level) {
        return levels.get(Values.key(level));
    }

    List<String> locations() {
        return List.copyOf(submissions.keySet());
    }

    /** Returns the file's location for one of the scenario's regions. */
    Optional<String> location(String region) {
        return locations.find(region);
    }

    /** Returns the last submission that was made for an origin. */
    Optional<TeamForecast> submission(String location, LocalDate origin, Period period, Optional<Integer> lag) {
        return at(location)
                .subMap(period.plus(origin, -1), true, origin.plusDays(2L * Dating.LONGEST_LAG), true)
                .descendingMap()
                .values()
                .stream()
                .filter(submission -> submission.belongsTo(origin, period, lag))
                .findFirst();
    }

    /** Returns words such as "reference_date runs from 2024-01-06 to 2024-05-04". */
    String datesOf(String location) {
        NavigableMap<LocalDate, TeamForecast> byDate = at(location);
        return byDate.firstEntry().getValue().dating().column() + " runs from " + byDate.firstKey() + " to "
                + byDate.lastKey();
    }

    private NavigableMap<LocalDate, TeamForecast> at(String location) {
        return Objects.requireNonNull(submissions.get(location));
    }
}
