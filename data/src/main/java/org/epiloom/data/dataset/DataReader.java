package org.epiloom.data.dataset;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.epiloom.api.data.Period;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.epiloom.data.input.Inputs;
import org.epiloom.data.source.Observations;
import org.epiloom.data.source.SignalSpelling;
import org.epiloom.data.source.Source;
import org.epiloom.data.source.SourceReader;
import org.epiloom.engine.study.Dataset;

/** Reads the keys of a scenario that say what its data is. */
public final class DataReader {
    /** The top-level keys that are read here. */
    public static final List<String> KEYS =
            List.of("data", "population", "regions", "period", "week_ends", "start", "repair");

    /** The values of the key {@code period}. */
    public static final List<String> PERIODS = List.of("day", "week", "month");

    /** The values of the key {@code week_ends}. */
    public static final List<String> WEEKDAYS =
            List.of("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday");

    /** The keys of {@code regions} as a mapping. */
    public static final List<String> REGION_KEYS = List.of("except");

    /** The repairs that a scenario can ask for. */
    public static final List<String> REPAIRS = List.of("spread-corrections", "spread-backlogs", "trailing-mean");

    /** The keys of one repair as a mapping. */
    public static final List<String> REPAIR_KEYS = List.of("use", "over");

    private final Node.Mapping scenario;
    private final Inputs inputs;
    private final Problems problems;
    private final CalendarChoice calendar;
    private final Populations populations;
    private final Repairs repairs;

    private DataReader(Node.Mapping scenario, Inputs inputs, Problems problems) {
        this.scenario = scenario;
        this.inputs = inputs;
        this.problems = problems;
        calendar = CalendarChoice.read(scenario, problems);
        populations = scenario.find("population")
                .flatMap(node -> problems.attempt(() -> Populations.read(node, inputs, problems)))
                .orElse(Populations.NONE);
        repairs = scenario.find("repair")
                .flatMap(node -> problems.attempt(() -> Repairs.read(node)))
                .orElse(Repairs.NONE);
    }

    /**
     * Returns the scenario's dataset, or a simulation's if it has no {@code data}, and records every problem found.
     * The dataset is absent when errors leave too little of it to check the rest of the scenario against.
     */
    public static Optional<Dataset> read(Node.Mapping scenario, Inputs inputs, Problems problems) {
        return reported(scenario, inputs, problems).map(Dataset.class::cast);
    }

    /** Does as {@link #read}, for a caller that shows the data itself. */
    public static Optional<ReportedData> reported(Node.Mapping scenario, Inputs inputs, Problems problems) {
        DataReader reader = new DataReader(scenario, inputs, problems);
        Optional<Node> data = scenario.find("data");
        return data.isEmpty()
                ? problems.attempt(reader::simulation)
                : reader.sources(data.get())
                        .flatMap(observations -> problems.attempt(() -> reader.observed(observations)));
    }

    private Optional<Observations> sources(Node data) {

        Observations observations = new Observations();
        Problems errors = new Problems();
        if (data.asList().isEmpty()) {
            errors.error(data.position(), "list at least one source");
        }
        for (Node source : data.asList()) {
            Node.Mapping keys = source instanceof Node.Mapping mapping
                    ? mapping
                    : new Node.Mapping(List.of(), source.position()).with("file", source);
            errors.check(() -> SourceReader.read(
                    keys, calendar.habits(), SignalSpelling.of(scenario), inputs, observations, problems));
        }
        problems.check(errors::throwIfAny);
        return errors.errors().isEmpty() ? Optional.of(observations) : Optional.empty();
    }

    private ReportedData observed(Observations observations) {
        observations.fillAbsentRows(problems);
        observations.shareLevels();
        repairs.check(observations.signals(), problems);
        if (observations.regions().isEmpty()) {
            throw new InvalidInputException(scenario.get("data").position(), "no row of the data is left to read");
        }
        List<String> regions =
                RegionChoice.among(observations.regions(), observations.aggregates(), scenario.find("regions"));
        warnOfDoubtfulRegions(regions);
        ReportedData data = new ReportedData(
                observations,
                regions,
                populations.of(regions, observations.populations(), problems),
                calendar.fit(observations, regions, problems),
                repairs);
        new SumRegions(observations, data)
                .warnings()
                .forEach(warning -> problems.warning(scenario.get("data").position(), warning));
        return data;
    }

    private void warnOfDoubtfulRegions(List<String> regions) {
        Position position = scenario.get("data").position();
        new Names(regions)
                .lookalikes()
                .ifPresent(names -> problems.warning(
                        position,
                        "these regions differ only in letter case, spaces or a full stop, and are kept apart: "
                                + Names.some(names)));
        if (regions.size() > 1 && populations.each().isPresent()) {
            problems.warning(
                    populations.position(), "each of the " + regions.size() + " regions is given this same population");
        }
    }

    private ReportedData simulation() {
        LocalDate start = scenario.find("start")
                .orElseThrow(() -> new InvalidInputException(
                        scenario.position(), "give either 'data' to fit models, or a 'start' date to simulate them"))
                .asDate();
        Period period = calendar.period().orElse(Period.DAY);
        if (!period.plus(start, 0).equals(start)) {
            throw new InvalidInputException(
                    scenario.get("start").position(),
                    "months are dated by their last day, so start on one, such as " + period.plus(start, -1) + " or "
                            + period.plus(start, 0));
        }
        scenario.find("repair")
                .ifPresent(node -> problems.error(node.position(), "a simulation has no data to repair"));
        Optional<Node> choice = scenario.find("regions");
        List<String> known = populations.byRegion().isEmpty()
                ? List.of(Source.ALL)
                : List.copyOf(populations.byRegion().keySet());
        List<String> regions = choice.isPresent() && !(choice.get() instanceof Node.Mapping)
                ? RegionChoice.listed(choice.get())
                : RegionChoice.among(known, Set.of(), choice);
        return new ReportedData(
                new Observations(),
                regions,
                populations.of(regions, Map.of(), problems),
                new Calendar(period, start, start),
                Repairs.NONE);
    }
}
