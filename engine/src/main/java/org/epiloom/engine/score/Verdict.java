package org.epiloom.engine.score;

import java.util.List;
import java.util.Optional;

/** Puts a ranking into words. */
record Verdict(ModelSet field, Ranking ranking, String target) {
    String text() {
        List<Integer> order = ranking.order();
        if (order.isEmpty()) {
            return "No model can be ranked: none has a figure for any of the scenario's metrics.";
        }
        if (order.size() == 1) {
            return "Only " + field.name(order.get(0)) + " could be scored, so there is nothing to compare it with.";
        }
        int best = order.get(0);
        List<Integer> rest = order.subList(1, order.size());
        MetricEvaluator judge = ranking.decider().orElseThrow();
        // Margins are ratios of errors, which such a metric is not.
        return judge.prefersHigher()
                ? name(best) + " had the highest " + judge.name() + " in forecasting " + target + "."
                : lead(best, rest) + " " + certainty(best, rest);
    }

    private String lead(int best, List<Integer> rest) {
        MetricEvaluator judge = ranking.decider().orElseThrow();
        if (judge.metric().ideal().isPresent()) {
            return name(best) + " came closest to the ideal " + judge.name() + " in forecasting " + target + ".";
        }
        List<String> margins = rest.stream()
                .filter(other -> other.equals(rest.get(0)) || other == field.baseline())
                .map(other -> margin(ranking.ratio(best, other)) + " that of " + name(other))
                .toList();
        String subject = best == field.baseline() ? "The baseline, " + field.name(best) + "," : field.name(best);
        String claim = ranking.ratio(best, rest.get(0)) == 1
                ? " shares first place in forecasting " + target
                : " forecast " + target + " best";
        return subject + claim + ": its " + judge.name() + " was " + String.join(" and ", margins) + ".";
    }

    private String certainty(int best, List<Integer> rest) {
        Optional<Leaderboard.Interval> next = ranking.interval(best, rest.get(0));
        int origins = ranking.origins();
        if (next.isEmpty()) {
            return origins < ranking.fewestOrigins()
                    ? "There are too few origins (" + origins + ") to tell the models apart from chance: it takes "
                            + ranking.fewestOrigins() + "."
                    : "How much of that is chance cannot be told for this metric.";
        }
        List<String> close = rest.stream()
                .filter(other -> ranking.interval(best, other)
                        .map(interval -> interval.upper() >= 1)
                        .orElse(true))
                .map(field::name)
                .toList();
        if (close.isEmpty()) {
            return "Over " + origins + " origins its lead is clear: the 95% interval runs from "
                    + percent(next.get().upper()) + " to " + percent(next.get().lower()) + " below "
                    + field.name(rest.get(0)) + ".";
        }
        return "Over " + origins + " origins it cannot be told apart from " + either(close) + ".";
    }

    private String name(int model) {
        return field.name(model) + (model == field.baseline() ? " (the baseline)" : "");
    }

    private static String margin(double ratio) {
        if (ratio == 1) {
            return "the same as";
        }
        return ratio >= 0 && ratio < 1 ? percent(ratio) + " below" : "below";
    }

    private static String percent(double ratio) {
        double saved = 100 * (1 - ratio);
        return saved < 1 ? "less than 1%" : Math.round(saved) + "%";
    }

    private static String either(List<String> names) {
        int last = names.size() - 1;
        return last == 0 ? names.get(0) : String.join(", ", names.subList(0, last)) + " or " + names.get(last);
    }
}
