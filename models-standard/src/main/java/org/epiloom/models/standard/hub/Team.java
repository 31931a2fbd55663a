package org.epiloom.models.standard.hub;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.epiloom.api.data.Period;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.Setting;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problem;

/** One team's forecasts by target. Its bad rows are held back, so that they stop only a run that replays this team. */
final class Team {
    private static final int MOST_PROBLEMS = 10;

    private final Map<TargetName, Target> targets = new LinkedHashMap<>();
    private final List<Problem> problems = new ArrayList<>();

    void add(Published row) {
        targets.computeIfAbsent(row.target(), Target::new).add(row);
    }

    void refuse(List<Problem> found) {
        if (problems.size() < MOST_PROBLEMS) {
            problems.addAll(found);
        }
    }

    /** Returns the target asked for, or else the only one that can be the scenario's. */
    Target target(Optional<String> chosen, Setting setting, Position position) {
        if (!problems.isEmpty()) {
            throw new InvalidInputException(problems);
        }
        if (targets.isEmpty()) {
            throw new InvalidInputException(position, "the file has no quantile, median, point or mean rows to replay");
        }
        List<Target> matches = chosen.map(name -> named(TargetName.parse(name))).orElseGet(() -> suiting(setting));
        if (matches.size() != 1) {
            throw new InvalidInputException(
                    position,
                    (matches.isEmpty() ? "none" : "more than one") + " of the file's targets is "
                            + chosen.map(name -> "'" + name + "'").orElse("a count of new " + setting.target())
                            + ". Set hub_target to one of: "
                            + targets.keySet().stream()
                                    .map(TargetName::toString)
                                    .collect(Collectors.joining(", ")));
        }
        Target target = matches.get(0);
        refuseMismatch(target, setting, position);
        return target;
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
        return prefer(prefer(counts, target -> target.name().names(signal)), target -> target.suits(setting.period()));
    }

    private static void refuseMismatch(Target target, Setting setting, Position position) {
        // Quantiles of totals cannot be differenced into quantiles of counts.
        if (target.name().isCumulative() && setting.signals().get(setting.target()) != Series.Kind.CURRENT) {
            throw new InvalidInputException(
                    position,
                    "'" + target.name() + "' is a running total, but " + setting.target()
                            + " is scored as new counts. Choose an incident ('inc') target");
        }
        if (!target.suits(setting.period())) {
            String theirs = setting.period() == Period.DAY ? "week" : "day";
            throw new InvalidInputException(
                    position,
                    "the file forecasts '" + target.name() + "' by the " + theirs + ", so the scenario needs period: "
                            + theirs);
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
