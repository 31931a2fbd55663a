package org.epiloom.models.standard.hub;

import java.time.LocalDate;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.epiloom.api.data.Period;

/** One team's forecasts of one target, by location and date. */
final class Target {
    private final TargetName name;
    private final Map<String, NavigableMap<LocalDate, TeamForecast>> submissions = new TreeMap<>();
    private final Locations locations = new Locations();
    private final Set<Period> periods = EnumSet.noneOf(Period.class);
    private final Set<Double> levels = new TreeSet<>();

    Target(TargetName name) {
        this.name = name;
    }

    void add(Published row) {
        row.period().ifPresent(periods::add);
        if (row.output() == Output.QUANTILE) {
            levels.add(Values.rounded(row.level()));
        }
        submissions
                .computeIfAbsent(locations.add(row.location(), row.locationName()), location -> new TreeMap<>())
                .computeIfAbsent(row.made(), made -> new TeamForecast(row.dating(), made))
                .add(row);
    }

    TargetName name() {
        return name;
    }

    boolean suits(Period period) {
        return periods.stream().allMatch(period::equals);
    }

    List<Double> levels() {
        return List.copyOf(levels);
    }

    boolean hasLevel(double level) {
        return levels.contains(Values.rounded(level));
    }

    List<String> locations() {
        return List.copyOf(submissions.keySet());
    }

    /** Returns the file's location for one of the scenario's regions. */
    Optional<String> location(String region) {
        return locations.find(region);
    }

    /** Returns the last submission that was made for an origin. */
    Optional<TeamForecast> submission(String location, LocalDate origin, Period period) {
        return at(location)
                .subMap(origin.minusWeeks(1), true, origin.plusWeeks(1), true)
                .descendingMap()
                .values()
                .stream()
                .filter(submission -> submission.belongsTo(origin, period))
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
