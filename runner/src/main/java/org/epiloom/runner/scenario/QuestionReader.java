package org.epiloom.runner.scenario;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.epiloom.api.data.Period;
import org.epiloom.api.data.Series;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;
import org.epiloom.engine.study.Dataset;
import org.epiloom.engine.study.ForecastSpecification;

/** Reads what is asked of the models. Where the data could not be read, it guesses, so that they can still be checked. */
record QuestionReader(Node.Mapping scenario, Optional<Dataset> data, Problems problems) {
    private static final int LONGEST_HORIZON_DAYS = 36_500;
    private static final int MOST_SAMPLES = 10_000;
    private static final int FEWEST_DRAWS = 100;
    private static final int MOST_DRAWS = 100_000;
    private static final List<String> STANDARD_COUNTS = List.of("cases", "deaths", "recoveries", "admissions");

    ForecastSpecification read() {
        Period period = data.map(Dataset::period).orElse(Period.DAY);
        Map<String, Series.Kind> signals = data.map(Dataset::signals).orElseGet(this::likelySignals);
        OptionalDouble largest = data.stream()
                .flatMap(dataset -> dataset.regions().stream().map(dataset::population))
                .flatMapToDouble(OptionalDouble::stream)
                .max();
        List<Double> levels = Keys.read(scenario, "quantiles", QuestionReader::levels, problems)
                .orElse(ForecastSpecification.HUB_LEVELS);
        return new ForecastSpecification(
                period,
                data.map(Dataset::regions).orElse(List.of()),
                signals,
                target(signals),
                horizon(period, signals),
                levels,
                largest,
                Keys.read(scenario, "samples", node -> node.asInteger(0, MOST_SAMPLES), problems)
                        .orElse(0),
                Keys.read(scenario, "draws", node -> OptionalInt.of(node.asInteger(FEWEST_DRAWS, MOST_DRAWS)), problems)
                        .orElse(OptionalInt.empty()),
                signals.isEmpty() ? Optional.empty() : Keys.read(scenario, "start", Node::asDate, problems),
                writtenRegions(data.map(Dataset::regions).orElse(List.of())));
    }

    /** Follows {@code regions} if it is a list, or else {@code population} if it names them all. */
    private List<String> writtenRegions(List<String> regions) {
        if (scenario.find("regions")
                .filter(node -> !(node instanceof Node.Mapping))
                .isPresent()) {
            return regions;
        }

        List<String> written = scenario.find("population").orElse(Node.Mapping.EMPTY) instanceof Node.Mapping people
                ? people.entries().stream()
                        .map(Node.Entry::key)
                        .filter(regions::contains)
                        .toList()
                : List.of();
        return written.size() == regions.size() ? written : List.of();
    }

    private String target(Map<String, Series.Kind> signals) {
        if (signals.isEmpty()) {
            return Keys.read(scenario, "target", Node::asText, problems).orElse("");
        }
        String usual = signals.containsKey("cases")
                ? "cases"
                : signals.keySet().iterator().next();
        if (scenario.find("target").isEmpty() && signals.size() > 1 && !signals.containsKey("cases")) {
            problems.error(
                    scenario.position(),
                    "say which signal the models are compared on: 'target' is one of "
                            + String.join(", ", signals.keySet()));
        }
        String target = Keys.read(scenario, "target", node -> node.asChoice("signal", signals.keySet()), problems)
                .orElse(usual);
        if (data.isPresent() && data.get().knownAhead().contains(target)) {
            problems.error(
                    scenario.find("target").orElse(scenario).position(),
                    "the target '" + target + "' cannot be known_ahead: models would see what they are to forecast");
        }
        return target;
    }

    private int horizon(Period period, Map<String, Series.Kind> signals) {
        if (scenario.find("horizon").isEmpty() && signals.isEmpty()) {
            problems.error(scenario.position(), "a simulation needs a 'horizon': how many periods to run");
        }
        return Keys.read(scenario, "horizon", node -> horizon(node, period), problems)
                .orElse(period == Period.DAY ? 14 : 4);
    }

    private static int horizon(Node given, Period period) {
        if (given.asNumber() * period.days() > LONGEST_HORIZON_DAYS) {
            throw new InvalidInputException(given.position(), given.asText() + " is past the limit of 36,500 days");
        }
        return given.asInteger(1, LONGEST_HORIZON_DAYS / period.days());
    }

    private static List<Double> levels(Node given) {
        SortedSet<Double> levels = new TreeSet<>();
        for (Node item : given.asList()) {
            if (!(item.asNumber() > 0 && item.asNumber() < 1) || !levels.add(item.asNumber())) {
                throw new InvalidInputException(
                        item.position(),
                        "each level lies between 0 and 1 and is listed once, unlike '" + item.asText() + "'");
            }
        }
        if (levels.isEmpty()) {
            throw new InvalidInputException(given.position(), "list at least one level, such as [0.025, 0.5, 0.975]");
        }
        return List.copyOf(levels);
    }

    private Map<String, Series.Kind> likelySignals() {
        Map<String, Series.Kind> signals = new TreeMap<>();
        for (Node source : scenario.find("data").map(Node::asList).orElse(List.of())) {
            if (source instanceof Node.Mapping keys
                    && keys.find("signals").orElse(keys) instanceof Node.Mapping named
                    && !named.equals(keys)) {
                named.entries()
                        .forEach(entry -> signals.put(
                                entry.key(),
                                STANDARD_COUNTS.contains(entry.key()) ? Series.Kind.NEW : Series.Kind.CURRENT));
            }
        }
        if (scenario.find("data").isPresent()) {
            STANDARD_COUNTS.forEach(signal -> signals.putIfAbsent(signal, Series.Kind.NEW));
            signals.putIfAbsent("active", Series.Kind.CURRENT);
            if (scenario.find("target").orElse(scenario) instanceof Node.Text target) {
                signals.putIfAbsent(target.text(), Series.Kind.CURRENT);
            }
        }
        return signals;
    }
}
