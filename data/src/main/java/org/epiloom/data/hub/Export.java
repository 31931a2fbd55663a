package org.epiloom.data.hub;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epiloom.api.data.Period;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;

/** One model's forecasts as a hub takes them, with a submission for each origin that has a round. */
public final class Export {
    private static final int MOST_NAMED = 5;

    private final RunForecasts run;
    private final SubmissionRules rules;
    private final NavigableMap<LocalDate, LocalDate> rounds = new TreeMap<>();
    private final List<String> unknown;

    /** Throws {@link InvalidInputException} if the hub could take none of the forecasts. */
    Export(RunForecasts run, SubmissionRules rules) {
        this.run = run;
        this.rules = rules;
        checkQuantiles();
        checkPeriod();
        unknown = run.rows()
                .map(ForecastRow::location)
                .distinct()
                .filter(region -> rules.locations().find(region).isEmpty())
                .toList();
        run.byOrigin().forEach((origin, rows) -> {
            if (rows.stream().anyMatch(row -> !unknown.contains(row.location()))) {
                rules.round(origin).ifPresent(round -> rounds.put(origin, round));
            }
        });
        if (run.rows().allMatch(row -> unknown.contains(row.location()))) {
            throw new InvalidInputException(
                    run.position(),
                    "the hub takes " + some(rules.target().locations()) + ", by code or name, but the regions are "
                            + some(unknown));
        }
        if (rounds.isEmpty()) {
            throw noRound(run.byOrigin().lastKey());
        }
    }

    /**
     * Returns an export by a hub's own rules.
     *
     * @param divisions the user's values of further columns, such as an age group
     */
    public static Export to(Hub hub, HubTarget target, Map<String, String> divisions, RunForecasts run) {
        Map<String, String> chosen = new LinkedHashMap<>();
        divisions.keySet().forEach(column -> new Node.Text(column, Position.of("--where"))
                .asChoice("column to choose by", target.divisions().keySet()));
        target.divisions().forEach((column, values) -> {
            if (values.size() > 1 && !divisions.containsKey(column)) {
                throw new InvalidInputException(
                        hub.position(),
                        "the hub divides its forecasts by " + column + ". Say which this is, with --where " + column
                                + "=VALUE: " + String.join(", ", values));
            }
            chosen.put(
                    column,
                    new Node.Text(divisions.getOrDefault(column, values.get(0)), Position.of("--where"))
                            .asChoice(column, values));
        });
        Map<String, String> names = new HashMap<>(LocationTable.of(hub).names());
        if (!run.rows().map(ForecastRow::location).allMatch(Set.copyOf(target.locations())::contains)) {
            TargetData.find(hub, target, chosen, Node.Mapping.EMPTY, new Problems())
                    .ifPresent(data -> data.names().entrySet().stream()
                            .filter(place -> !place.getKey().equals(place.getValue()))
                            .forEach(place -> names.put(place.getKey(), place.getValue())));
        }
        RoundCalendar calendar = RoundCalendar.of(hub, target, run.lastOrigin().getDayOfWeek());
        return new Export(
                run,
                new SubmissionRules(
                        target, hub.targets(), chosen, calendar, new HubLocations(target.locations(), names)));
    }

    private void checkQuantiles() {
        boolean needed = rules.target().tasks().stream().allMatch(task -> task.output(OutputType.QUANTILE)
                .filter(OutputType::required)
                .isPresent());
        if (needed && run.rows().noneMatch(row -> row.type().equals(OutputType.QUANTILE))) {
            throw new InvalidInputException(
                    run.position(),
                    run.model() + " has no quantiles, which a hub requires. Run it with an uncertainty method");
        }
    }

    private void checkPeriod() {
        Period period = rules.target().period();
        String unit = period.name().toLowerCase(Locale.ROOT);
        DayOfWeek weekEnds = rules.calendar().weekEnds();
        if (period == Period.WEEK
                && !(run.isBy(period) && run.byOrigin().firstKey().getDayOfWeek() == weekEnds)) {
            throw new InvalidInputException(
                    run.position(),
                    "the hub takes weeks that end on a " + RoundCalendar.name(weekEnds)
                            + ". Run the scenario with period: week and week_ends: "
                            + weekEnds.name().toLowerCase(Locale.ROOT));
        }
        if (!run.isBy(period)) {
            throw new InvalidInputException(
                    run.position(),
                    "the hub takes forecasts by the " + unit + ". Run the scenario with period: " + unit);
        }
    }

    /** Returns the origins that have a round, at least one. */
    public NavigableSet<LocalDate> origins() {
        return Collections.unmodifiableNavigableSet(rounds.navigableKeySet());
    }

    /** Returns the origins from which the model forecast, and for which the hub has no round. */
    public List<LocalDate> originsWithoutRound() {
        return run.byOrigin().keySet().stream()
                .filter(origin -> rules.round(origin).isEmpty())
                .toList();
    }

    /** Returns the refusal of an origin for which the hub has no round. */
    public InvalidInputException noRound(LocalDate origin) {
        NavigableSet<LocalDate> all = new TreeSet<>(rules.calendar().origins().values());
        return new InvalidInputException(
                run.position(),
                "the hub has no round for the origin " + origin + ". The nearest origins that have one: "
                        + Stream.of(all.lower(origin), all.higher(origin))
                                .filter(Objects::nonNull)
                                .map(String::valueOf)
                                .collect(Collectors.joining(" and "))
                        + ". Update the hub's folder, or forecast from such an origin");
    }

    /** Returns the submission from one of {@link #origins()}. */
    public Submission from(LocalDate origin) {
        return new SubmissionBuilder(rules, Objects.requireNonNull(rounds.get(origin)))
                .build(Objects.requireNonNull(run.byOrigin().get(origin)));
    }

    /** Returns what was left out of some submissions, and what they lack. */
    public List<String> warnings(Collection<Submission> submissions) {
        List<String> warnings = new ArrayList<>();
        submissions.stream()
                .flatMap(one -> one.leftOut().stream())
                .distinct()
                .forEach(what -> warnings.add("left out, as the hub does not take them: " + what));
        if (!unknown.isEmpty()) {
            warnings.add("left out, as the hub has no such location: " + some(unknown));
        }
        submissions.stream()
                .flatMap(one -> one.missing().stream())
                .distinct()
                .forEach(what -> warnings.add("the submission lacks " + what));
        return warnings;
    }

    static String some(List<String> names) {
        return names.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
                + (names.size() > MOST_NAMED ? " and " + (names.size() - MOST_NAMED) + " more" : "");
    }
}
