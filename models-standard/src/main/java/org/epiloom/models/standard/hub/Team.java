package org.epiloom.models.standard.hub;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.Setting;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problem;

/** One team's forecasts by target. Its bad rows are held back, to be refused together. */
final class Team {
    private static final int MOST_PROBLEMS = 10;

    private final Map<TargetName, Target> targets = new LinkedHashMap<>();
    private final Map<String, Set<String>> passedOver = new LinkedHashMap<>();
    private final List<Problem> problems = new ArrayList<>();

    /** Returns its forecasts of a target, to be added to. */
    Target target(TargetName name) {
        return targets.computeIfAbsent(name, Target::new);
    }

    /** Notes a value that {@code where} left out. */
    void passOver(String column, String value) {
        Set<String> values = passedOver.computeIfAbsent(column, absent -> new LinkedHashSet<>());
        if (values.size() < MOST_PROBLEMS) {
            values.add(value);
        }
    }

    void refuse(List<Problem> found) {
        if (problems.size() < MOST_PROBLEMS) {
            problems.addAll(found);
        }
    }

    /**
     * Returns the target asked for, or else the only one that can be the scenario's. There is none if the team has
     * nothing to score.
     *
     * @param filtered whether the rows have been chosen by their target
     */
    Optional<Target> choose(Optional<String> chosen, boolean filtered, Setting setting, Position position) {
        if (!problems.isEmpty()) {
            throw new InvalidInputException(problems);
        }
        List<Target> matches = chosen.map(name -> named(TargetName.parse(name)))
                .orElseGet(() -> filtered ? List.copyOf(targets.values()) : suiting(setting));
        if (matches.size() > 1) {
            throw new InvalidInputException(
                    position,
                    "more than one of the file's targets is "
                            + chosen.map(name -> "'" + name + "'").orElse("a count of new " + setting.target())
                            + ". " + choices());
        }
        matches.forEach(target -> refuseMismatch(target, setting, position));
        return matches.stream().findFirst();
    }

    /** Returns why no target was chosen. */
    String whyNothing(Optional<String> chosen, Setting setting) {
        if (!targets.isEmpty()) {
            return "none of its targets is "
                    + chosen.map(name -> "'" + name + "'").orElse("a count of new " + setting.target()) + ". "
                    + choices();
        }
        return "it has no quantile, sample, median, point or mean rows"
                + (passedOver.isEmpty()
                        ? ""
                        : passedOver.entrySet().stream()
                                .map(column -> column.getKey() + ": " + String.join(", ", column.getValue()))
                                .collect(Collectors.joining("; ", " that meet 'where'. Its other rows have ", "")));
    }

    private String choices() {
        return "Set hub_target to one of: "
                + targets.keySet().stream().map(TargetName::toString).collect(Collectors.joining(", "));
    }

    private List<Target> named(TargetName name) {
        Target exact = targets.get(name);
        return exact != null ? List.of(exact) : where(target -> target.name().includes(name));
    }

    private List<Target> suiting(Setting setting) {
        String signal = setting.target();
        Target exact = targets.get(TargetName.parse(signal));
        if (exact != null) {
            return List.of(exact);
        }
        List<Target> counts =
                where(target -> target.name().isCount() && !target.name().contradicts(signal));
        return prefer(
                prefer(counts, target -> target.name().names(signal)),
                target -> target.otherPeriod(setting.period()).isEmpty());
    }

    private static void refuseMismatch(Target target, Setting setting, Position position) {
        // Quantiles of totals cannot be differenced into quantiles of counts.
        if (target.name().isCumulative() && setting.signals().get(setting.target()) != Series.Kind.CURRENT) {
            throw new InvalidInputException(
                    position,
                    "'" + target.name() + "' is a running total, but " + setting.target()
                            + " is scored as new counts. Choose an incident ('inc') target");
        }
        Optional<String> theirs =
                target.otherPeriod(setting.period()).map(period -> period.name().toLowerCase(Locale.ROOT));
        if (theirs.isPresent()) {
            throw new InvalidInputException(
                    position,
                    "the file forecasts '" + target.name() + "' by the " + theirs.get()
                            + ", so the scenario needs period: " + theirs.get()
                            + ". If its horizons count something else, set time_unit");
        }
    }

    private List<Target> where(Predicate<Target> test) {
        return targets.values().stream().filter(test).toList();
    }

    private static List<Target> prefer(List<Target> candidates, Predicate<Target> test) {
        List<Target> preferred = candidates.stream().filter(test).toList();
        return preferred.isEmpty() ? candidates : preferred;
    }
}
