package org.epiloom.runner.starter;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.epiloom.api.data.Period;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.epiloom.data.hub.Hub;
import org.epiloom.data.hub.HubLocations;
import org.epiloom.data.hub.HubTarget;
import org.epiloom.data.hub.HubTargets;
import org.epiloom.data.hub.RoundCalendar;
import org.epiloom.data.hub.TargetData;
import org.epiloom.data.source.SignalNames;

/** Settles what a hub's teams are compared on: which target, against which data, and from which origins. */
final class HubComparison {
    private static final int USUAL_HORIZON = 4;

    private final Hub hub;
    private final Node.Mapping source;
    private final Problems faults = new Problems();
    private final List<String> notes = new ArrayList<>();
    private final HubTarget target;
    private final Map<String, String> where;
    private final TargetData data;
    private final RoundCalendar calendar;
    private final NavigableMap<LocalDate, LocalDate> origins;
    private final Optional<Integer> revisionLag;

    private record Choice(HubTarget target, Map<String, String> where, TargetData data) {}

    /** Takes the scenario keys that the user set, of which {@code target} and {@code data} steer the choices. */
    HubComparison(Hub hub, Node.Mapping given) {
        this.hub = hub;
        source = given.find("data")
                .map(keys -> keys instanceof Node.Text ? Node.Mapping.EMPTY.with("file", keys) : keys.asMapping())
                .orElse(Node.Mapping.EMPTY);
        List<HubTarget> candidates =
                given.find("target").map(id -> List.of(named(id))).orElseGet(this::mostForecast);
        Choice choice = candidates.stream()
                .flatMap(candidate -> withData(candidate).stream())
                .findFirst()
                .orElseThrow(() -> noData(candidates));
        target = choice.target();
        where = choice.where();
        data = choice.data();
        calendar = RoundCalendar.of(hub, target, weekEndsOfData());
        origins = scorableRounds();
        revisionLag = keepRevisedRounds();
        noteChoices(given.find("target").isPresent());
    }

    static String signal(Hub hub, HubTarget target) {
        return SignalNames.ofTarget(
                target.id(), hub.series().stream().map(HubTarget::id).toList());
    }

    private HubTarget named(Node id) {
        return hub.series().stream()
                .filter(candidate -> signal(hub, candidate).equals(id.asText()))
                .findFirst()
                .orElseGet(() -> hub.target(id));
    }

    private List<HubTarget> mostForecast() {
        return hub.series().stream()
                .sorted(Comparator.comparingLong(candidate -> -teamsThatForecast(candidate.keys())))
                .toList();
    }

    private long teamsThatForecast(Map<String, String> rows) {
        return hub.modelOutput().teams().stream()
                .filter(team -> team.forecasts(rows))
                .count();
    }

    private Optional<Choice> withData(HubTarget candidate) {
        Node.Mapping set = source.find("where").map(Node::asMapping).orElse(Node.Mapping.EMPTY);
        Map<String, String> rows = new LinkedHashMap<>(candidate.keys());
        candidate.divisions().forEach((column, values) -> {
            // A second column of dates changes from round to round, and divides nothing.
            if (!values.get(0).matches("\\d{4}-\\d\\d-\\d\\d")) {
                rows.put(
                        column,
                        set.find(column)
                                .map(value -> value.asChoice(column, values))
                                .orElseGet(() -> firstForecast(rows, column, values)));
            }
        });
        return TargetData.find(hub, candidate, rows, source, faults).map(found -> new Choice(candidate, rows, found));
    }

    private String firstForecast(Map<String, String> rows, String column, List<String> values) {
        for (String value : values) {
            Map<String, String> narrower = new HashMap<>(rows);
            narrower.put(column, value);
            if (teamsThatForecast(narrower) > 0) {
                return value;
            }
        }
        return values.get(0);
    }

    private InvalidInputException noData(List<HubTarget> candidates) {
        faults.error(
                source.find("file")
                        .map(file -> Position.of(file.asText()))
                        .orElse(Position.of(hub.root().resolve("target-data").toString())),
                "no observations of "
                        + candidates.stream().map(HubTarget::title).collect(Collectors.joining(" or "))
                        + " were found here. Name their table and its columns, as in --set data.file=FILE --set"
                        + " data.date=COLUMN --set data.region=COLUMN --set data.signals.observed.column=COLUMN");
        return new InvalidInputException(faults.errors());
    }

    private DayOfWeek weekEndsOfData() {
        return isDataWeekly() ? data.dates().last().getDayOfWeek() : DayOfWeek.SATURDAY;
    }

    private boolean isDataWeekly() {
        return data.dates().stream().map(LocalDate::getDayOfWeek).distinct().count() == 1;
    }

    /** Returns the origins, by round, at which something was handed in and the data has begun and not ended. */
    private NavigableMap<LocalDate, LocalDate> scorableRounds() {
        if (target.period() == Period.WEEK && isDataWeekly() && weekEndsOfData() != calendar.weekEnds()) {
            throw new InvalidInputException(
                    Position.of(data.table().toString()),
                    "the weeks here are dated like " + data.dates().last() + ", which is not the weekday of the hub's"
                            + " target dates. Name the column of the weeks' last days with --set data.date=COLUMN");
        }
        NavigableMap<LocalDate, LocalDate> rounds = calendar.origins();
        Set<LocalDate> handedIn = hub.modelOutput().rounds();
        if (!Collections.disjoint(rounds.keySet(), handedIn)) {
            rounds.keySet().retainAll(handedIn);
        }
        String span = rounds.firstKey() + " to " + rounds.lastKey();
        LocalDate last = target.period() == Period.MONTH
                ? Period.MONTH.plus(data.dates().last(), 0)
                : data.dates().last();
        int all = rounds.size();
        rounds.values().removeIf(origin -> origin.isBefore(data.dates().first()) || origin.isAfter(last));
        if (rounds.isEmpty()) {
            throw new InvalidInputException(
                    Position.of(data.table().toString()),
                    "this runs from " + data.dates().first() + " to " + last
                            + ", and so holds the origin of none of the" + " rounds, which run from " + span
                            + ". Name a longer table with --set data.file=FILE");
        }
        if (rounds.size() < all && !handedIn.isEmpty()) {
            notes.add("Of the " + all + " rounds from " + span
                    + ", those whose origin lies outside the data are left out: " + (all - rounds.size()) + ".");
        }
        return rounds;
    }

    /** Drops the rounds before the first revision, unless that would leave none. */
    private Optional<Integer> keepRevisedRounds() {
        if (data.hasRevisions() && !data.isOracle()) {
            int lag = data.knownWithin(calendar.daysToDeadline(origins.lastKey()), originLag());
            Predicate<LocalDate> tooEarly = origin -> origin.plusDays(lag).isBefore(data.firstRevision());
            if (!origins.values().stream().allMatch(tooEarly)) {
                if (origins.values().removeIf(tooEarly)) {
                    notes.add("Rounds before " + origins.firstKey()
                            + " are left out, as the data has no revision that was known then.");
                }
                return Optional.of(lag);
            }
        }
        notes.add("The data does not say what was known at each round. Your models will see revised values, which the"
                + " teams did not have, and that flatters them.");
        return Optional.empty();
    }

    private void noteChoices(boolean targetGiven) {
        if (!targetGiven && hub.series().size() > 1) {
            notes.add("For another target, give --set 'target=NAME': "
                    + hub.series().stream()
                            .filter(other -> !other.equals(target))
                            .map(HubTarget::id)
                            .collect(Collectors.joining(", "))
                    + ".");
        }
        target.divisions().forEach((column, values) -> {
            if (values.size() > 1 && where.containsKey(column)) {
                notes.add("The " + column + " is " + where.get(column) + ". For another, give --set 'data.where."
                        + column + "=VALUE': " + String.join(", ", values) + ".");
            }
        });
        if (!data.isSure()) {
            notes.add("Check the data: only a name suggests that the column " + data.valueColumn() + " of "
                    + data.table().getFileName() + " is " + target.title() + ".");
        }
        faults.errors().forEach(fault -> notes.add("Passed over: " + fault));
    }

    HubTarget target() {
        return target;
    }

    /** Returns the values by which the teams' rows are chosen. */
    Map<String, String> where() {
        return where;
    }

    TargetData data() {
        return data;
    }

    /** Returns the source's keys, but for its file and signals. */
    Node.Mapping source() {
        Node.Mapping keys = data.source(target, revisionLag);
        for (Node.Entry set :
                source.without(List.of("file", "signals", "where")).entries()) {
            keys = keys.with(set.key(), set.value());
        }
        for (Node.Entry set :
                source.find("where").map(node -> node.asMapping().entries()).orElse(List.of())) {
            if (!where.containsKey(set.key())) {
                keys = keys.with(
                        "where",
                        keys.find("where")
                                .map(Node::asMapping)
                                .orElse(Node.Mapping.EMPTY)
                                .with(set.key(), set.value()));
            }
        }
        return keys;
    }

    DayOfWeek weekEnds() {
        return calendar.weekEnds();
    }

    NavigableSet<LocalDate> origins() {
        return new TreeSet<>(origins.values());
    }

    /** Returns the most days from an origin to its round's date. */
    int originLag() {
        int most = origins.entrySet().stream()
                .mapToInt(round -> (int) ChronoUnit.DAYS.between(round.getValue(), round.getKey()))
                .max()
                .orElseThrow();
        return target.period() == Period.MONTH ? Math.max(0, most) : most;
    }

    int horizon() {
        return Math.max(
                1,
                origins.keySet().stream()
                        .flatMap(round -> calendar.lastHorizon(round).stream())
                        .max(Comparator.naturalOrder())
                        .orElse(USUAL_HORIZON * target.period().perWeek()));
    }

    /** Returns the codes of the data's places that are left out: those that the hub does not take, and the nation beside its states. */
    List<String> leftOut() {
        Set<String> taken =
                target.locations().stream().map(HubLocations::plainCode).collect(Collectors.toSet());
        List<String> forecast = data.names().keySet().stream()
                .filter(code -> taken.contains(HubLocations.plainCode(code)))
                .toList();
        if (forecast.isEmpty()) {
            return List.of();
        }
        boolean hasStates = forecast.size() > 1
                && forecast.stream().allMatch(code -> HubTargets.isNation(code) || HubTargets.isInNation(code));
        return data.names().keySet().stream()
                .filter(code ->
                        !code.isEmpty() && (!forecast.contains(code) || (hasStates && HubTargets.isNation(code))))
                .toList();
    }

    /** Returns what the user should know of the choices, a sentence or two each. */
    List<String> notes() {
        return List.copyOf(notes);
    }
}
