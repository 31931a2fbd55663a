package org.epiloom.runner.starter;

import java.math.BigInteger;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epiloom.api.data.Period;
import org.epiloom.api.option.Node;
import org.epiloom.data.hub.Hub;
import org.epiloom.data.hub.HubTarget;
import org.epiloom.data.hub.HubTargets;
import org.epiloom.data.hub.LocationTable;
import org.epiloom.data.hub.ModelOutput;
import org.epiloom.engine.plugin.Defaults;
import org.epiloom.engine.study.ForecastSpecification;

/** Writes a commented scenario that ranks a hub's teams beside the user's own models. */
public final class HubScenario {
    private final Hub hub;
    private final Node.Mapping given;
    private final Function<Path, String> naming;
    private final HubComparison comparison;
    private final HubTarget target;
    private final ScenarioLines lines;
    private final List<String> notes;

    /**
     * Reads the hub, and writes the scenario.
     *
     * @param given the keys that the user set. Their {@code models} stand beside the teams
     * @param naming how the scenario is to name a file
     */
    public HubScenario(Hub hub, Node.Mapping given, Function<Path, String> naming) {
        this.hub = hub;
        this.given = given;
        this.naming = naming;
        comparison = new HubComparison(hub, given);
        target = comparison.target();
        notes = new ArrayList<>(comparison.notes());
        lines = new ScenarioLines(given.without(List.of("target", "data", "models")));
        lines.line("# Run it with: epiloom run THIS-FILE", "");
        lines.key("title", YamlText.of(hub.name() + ": " + target.id()), "");
        writeData();
        writeQuestion();
        writeModels();
        lines.remainingKeys();
    }

    /** Returns the name that a scenario gives a hub's target. */
    public static String signal(Hub hub, HubTarget target) {
        return HubComparison.signal(hub, target);
    }

    public String text() {
        return lines.text();
    }

    /** Returns what was chosen, and what the user should know of that. */
    public List<String> notes() {
        NavigableSet<LocalDate> origins = comparison.origins();
        String summary = "It compares "
                + hub.modelOutput().teams().stream()
                        .filter(ModelOutput.Team::isReadable)
                        .count() + " of the hub's models on " + target.title() + ", from the origins " + origins.first()
                + " to " + origins.last() + ".";
        return Stream.concat(Stream.of(summary), notes.stream()).toList();
    }

    private void writeData() {
        lines.line("", "");
        lines.line(
                "data:",
                "from " + comparison.data().dates().first() + " to "
                        + comparison.data().dates().last());
        lines.line("  file: " + YamlText.of(naming.apply(comparison.data().table())), "");
        for (Node.Entry key : comparison.source().entries()) {
            lines.line(
                    "  " + YamlText.of(key.key()) + ": " + YamlText.of(key.value()),
                    key.key().equals("as_of_lag")
                            ? "models see what was published up to this many days after an origin"
                            : "");
        }
        lines.line("  signals:", "kind: new (counts) or current (levels)");
        Node.Mapping signal = Node.Mapping.EMPTY
                .with("column", comparison.data().valueColumn())
                .with("kind", target.isIncidence() ? "new" : "current");
        for (Node.Entry set : setSignalKeys()) {
            signal = signal.with(set.key(), set.value());
        }
        lines.line("    " + signal(hub, target) + ": " + YamlText.of(signal), "");
        lines.key("period", lower(target.period()), "");
        if (target.period() == Period.WEEK) {
            lines.key("week_ends", lower(comparison.weekEnds()), "");
        }
        writePlaces();
    }

    private List<Node.Entry> setSignalKeys() {
        return given.find("data")
                .filter(Node.Mapping.class::isInstance)
                .flatMap(source -> source.asMapping().find("signals"))
                .flatMap(signals -> signals.asMapping().entries().stream().findFirst())
                .map(signal -> signal.value().asMapping().entries())
                .orElse(List.of());
    }

    private void writePlaces() {
        Map<String, String> names = comparison.data().names();
        boolean byName = comparison.data().isByName();
        List<String> leftOut = comparison.leftOut();
        if (!leftOut.isEmpty()) {
            lines.key(
                    "regions",
                    leftOut.stream()
                            .map(code -> YamlText.of(byName ? names.getOrDefault(code, code) : code))
                            .collect(Collectors.joining(", ", "{except: [", "]}")),
                    leftOut.stream().anyMatch(HubTargets::isNation)
                            ? "the nation would outweigh its states; put it back for a submission"
                            : "the hub does not take these");
        }
        LocationTable places = LocationTable.of(hub);
        if (names.entrySet().stream()
                .allMatch(place -> leftOut.contains(place.getKey())
                        || (places.populated().contains(place.getKey())
                                && (!byName
                                        || place.getValue()
                                                .equals(places.names().get(place.getKey())))))) {
            lines.key(
                    "population",
                    YamlText.of(Node.Mapping.EMPTY
                            .with("file", naming.apply(places.file()))
                            .with("region", byName ? "location_name" : "location")
                            .with("column", "population")),
                    "");
        }
    }

    private void writeQuestion() {
        lines.line("", "");
        lines.key("target", signal(hub, target), target.title());
        lines.key("horizon", String.valueOf(comparison.horizon()), lower(target.period()) + "s ahead");
        NavigableSet<LocalDate> origins = comparison.origins();
        int every = origins.stream()
                .map(origin -> BigInteger.valueOf(target.period().between(origins.first(), origin)))
                .reduce(BigInteger.ZERO, BigInteger::gcd)
                .intValueExact();
        lines.line("# A round's origin is the last " + lower(target.period()) + " that its teams had data for.", "");
        lines.key(
                "backtest",
                "{from: " + origins.first() + ", to: " + origins.last() + ", every: " + Math.max(1, every) + "}",
                "");
        List<Double> levels =
                target.levels().stream().filter(level -> level > 0 && level < 1).toList();
        if (!levels.isEmpty() && !levels.equals(ForecastSpecification.HUB_LEVELS)) {
            lines.key("quantiles", levels.toString(), "the hub's levels");
        }
        List<String> metrics = new ArrayList<>(List.of("pairwise-skill", "relative-wis", "wis"));
        for (int coverage : List.of(50, 95)) {
            if (levels.isEmpty() || levels.containsAll(List.of((100 - coverage) / 200.0, (100 + coverage) / 200.0))) {
                metrics.add("coverage-" + coverage);
            }
        }
        metrics.add("mae");
        lines.key("metrics", metrics.toString(), "the first decides the ranks");
    }

    private void writeModels() {
        Optional<ModelOutput.Team> baseline = hub.modelOutput().baseline(comparison.where());
        lines.key("baseline", YamlText.of(baseline.map(ModelOutput.Team::name).orElse(Defaults.baseline())), "");
        if (baseline.isEmpty() && given.find("baseline").isEmpty()) {
            notes.add("The hub has no baseline for this target, so " + Defaults.baseline() + " is the baseline.");
        }
        lines.line("", "");
        lines.line("models:", "add your own here");
        given.find("models")
                .map(Node::asList)
                .orElse(List.of(new Node.Text(Defaults.firstModel())))
                .forEach(model -> lines.line("  - " + YamlText.of(model), ""));
        lines.line("  # origin_lag is the number of days from an origin to the date of its round.", "");
        for (ModelOutput.Team team : hub.modelOutput().teams()) {
            lines.line((team.isReadable() ? "  - " : "  # - ") + YamlText.of(entry(team)), "");
            if (!team.isReadable()) {
                notes.add(team.name() + " has nothing to score: its folder has no CSV or Parquet file.");
            }
        }
    }

    private Node.Mapping entry(ModelOutput.Team team) {
        Node.Mapping entry = Node.Mapping.EMPTY
                .with("name", team.name())
                .with("use", "hub-file")
                .with("file", naming.apply(team.folder()));
        Node.Mapping where = Node.Mapping.EMPTY;
        for (Map.Entry<String, String> column : comparison.where().entrySet()) {
            where = where.with(column.getKey(), column.getValue());
        }
        entry = where.entries().isEmpty() ? entry : entry.with("where", where);
        Optional<String> region = target.regionColumn().filter(column -> !column.equals("location"));
        entry = region.isPresent() ? entry.with("region", region.get()) : entry;
        if (!target.hasTargetDates() && target.period() != Period.WEEK) {
            entry = entry.with("time_unit", lower(target.period()));
        }
        return entry.with("origin_lag", String.valueOf(comparison.originLag()));
    }

    private static String lower(Enum<?> word) {
        return word.name().toLowerCase(Locale.ROOT);
    }
}
