package org.epiloom.models.standard.ensemble;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Region;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.Context;
import org.epiloom.api.model.Setting;
import org.epiloom.api.model.TrackRecord;

/**
 * How much each member counts. They need not add up to 1.
 *
 * @param byMember the weights; a member without a record counts as an average one, with 1
 */
record Weights(Map<String, Double> byMember) {
    static final Weights EQUAL = new Weights(Map.of());

    /** Keeps the weight of a member that has never erred finite. */
    private static final double LEAST_RELATIVE_WIS = 1e-6;

    /**
     * Weighs each member by the inverse square of its relative WIS, as one weighs measurements by inverse variance. It
     * is compared only on the forecasts that it made, with the mean of all who made them, so missing hard ones is no
     * help.
     */
    static Weights learn(Context context, TrackRecord record) {
        History history = context.history();
        Setting setting = context.setting();
        Map<String, Tally> tallies = new HashMap<>();
        for (Region region : history.regions()) {
            Series truth = region.signal(setting.target()).orElse(Series.ofCounts());
            double least = truth.kind() == Series.Kind.CURRENT ? Double.NEGATIVE_INFINITY : 0;
            for (LocalDate origin : record.earlierOrigins()) {
                List<ComponentForecast> members = ComponentForecast.all(record, region.name(), origin);
                int start = history.index(origin);
                for (int horizon = 1; horizon <= setting.horizon() && start + horizon < history.size(); horizon++) {
                    double observed = truth.value(start + horizon);
                    if (observed >= least) {
                        score(members, horizon, setting.levels(), observed, tallies);
                    }
                }
            }
        }
        Map<String, Double> weights = new HashMap<>();
        tallies.forEach((member, tally) -> weights.put(member, tally.weight()));
        return new Weights(weights);
    }

    double of(String member) {
        return byMember.getOrDefault(member, 1.0);
    }

    private static void score(
            List<ComponentForecast> members,
            int horizon,
            List<Double> levels,
            double observed,
            Map<String, Tally> tallies) {
        List<ComponentForecast> rivals = members.stream()
                .filter(member -> !Double.isNaN(member.forecast().point(horizon)))
                .toList();
        if (rivals.size() < 2) {
            return;
        }
        double[] scores = rivals.stream()
                .mapToDouble(rival -> rival.wis(horizon, levels, observed))
                .toArray();
        double mean = Arrays.stream(scores).sum() / scores.length;
        for (int i = 0; i < scores.length; i++) {
            tallies.merge(rivals.get(i).name(), new Tally(scores[i], mean), Tally::plus);
        }
    }

    private record Tally(double own, double average) {
        Tally plus(Tally other) {
            return new Tally(own + other.own, average + other.average);
        }

        double weight() {
            return average > 0 ? Math.pow(Math.max(LEAST_RELATIVE_WIS, own / average), -2) : 1;
        }
    }
}
