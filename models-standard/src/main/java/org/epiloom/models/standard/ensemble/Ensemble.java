package org.epiloom.models.standard.ensemble;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.model.Combiner;
import org.epiloom.api.model.Context;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.Model;
import org.epiloom.api.model.Setting;
import org.epiloom.api.model.TrackRecord;
import org.epiloom.api.option.Option;
import org.epiloom.api.option.Options;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;

/** Combines other models' forecasts, quantile by quantile. */
public final class Ensemble implements Combiner {
    private static final Option<String> METHOD = Option.choice(
                    "method",
                    "The members' median, their mean, or a mean weighted by their recent scores.",
                    "median",
                    "mean",
                    "weighted")
            .orElse("median");
    private static final Option<List<String>> MEMBERS =
            Option.words("members", "The models to combine. By default, all but the baseline and other ensembles.");

    /** The plugin {@code ensemble}. */
    public static final Plugin<Model> PLUGIN = Plugin.of(
            Description.of("ensemble", "Combines the scenario's other models, quantile by quantile.")
                    .details("""
                            With method: weighted, the members also forecast from each of the 8 weeks before the \
                            origin, and are scored on what was known at the origin, over all regions. A member's \
                            weight is the inverse square of its WIS relative to the other members'. Where a member \
                            has no forecast, the rest are combined and the fit says so.""")
                    .options(METHOD, MEMBERS),
            Ensemble::new);

    private static final int WEEKS_SCORED = 8;

    private final Options options;
    private final boolean takesMedian;
    private final boolean learnsWeights;

    private Ensemble(Options options) {
        this.options = options;
        takesMedian = options.get(METHOD).equals("median");
        learnsWeights = options.get(METHOD).equals("weighted");
    }

    @Override
    public List<String> members(Candidates candidates) {
        List<String> others = candidates.all();
        List<String> members = options.find(MEMBERS).orElse(candidates.usual());
        Position position = options.position(MEMBERS);
        Problems problems = new Problems();
        if (members.isEmpty()) {
            problems.error(position, "the ensemble has nothing to combine: add models, or name them under 'members'");
        }
        for (String member : members) {
            if (!others.contains(member)) {
                problems.error(position, Problems.unknown("member", member, others));
            } else if (Collections.frequency(members, member) > 1) {
                problems.error(position, "the member '" + member + "' is listed twice");
            }
        }
        problems.throwIfAny();
        return members;
    }

    @Override
    public boolean usesTrainingWindow() {
        return false;
    }

    @Override
    public void check(Setting setting, Problems problems) {
        if (setting.signals().isEmpty()) {
            problems.error(setting.position(), "ensemble combines forecasts of data, so the scenario needs 'data'");
        }
    }

    @Override
    public List<Integer> lookBack(Setting setting) {
        int week = setting.period().perWeek();
        return IntStream.rangeClosed(1, learnsWeights ? WEEKS_SCORED : 0)
                .mapToObj(weeks -> weeks * week)
                .toList();
    }

    @Override
    public List<Forecast> combine(Context context, TrackRecord record) {
        Weights weights = learnsWeights ? Weights.learn(context, record) : Weights.EQUAL;
        return context.history().regions().stream()
                .map(region -> combine(region.name(), context, record, weights))
                .toList();
    }

    private Forecast combine(String region, Context context, TrackRecord record, Weights weights) {
        List<ComponentForecast> members =
                ComponentForecast.all(record, region, context.history().origin());
        if (members.isEmpty()) {
            return Forecast.skipped(region, "no member made a forecast");
        }
        Setting setting = context.setting();
        double[] points = new double[setting.horizon()];
        double[][] quantiles = new double[setting.horizon()][];
        for (int horizon = 1; horizon <= points.length; horizon++) {
            double[] blend = blend(members, horizon, weights);
            points[horizon - 1] = blend[0];
            quantiles[horizon - 1] = Arrays.copyOfRange(blend, 1, blend.length);
        }
        Forecast.Builder forecast =
                Forecast.of(region).points(points).quantiles(quantiles).partial();
        explain(members, record, weights, forecast);
        return forecast.build();
    }

    /**
     * Returns the combined point, then the combined quantiles. A member without quantiles counts only where no member
     * has any, so that the point stays the median.
     */
    private double[] blend(List<ComponentForecast> members, int horizon, Weights weights) {
        List<double[]> offers =
                members.stream().map(member -> member.values(horizon)).toList();
        int length = offers.stream().mapToInt(offer -> offer.length).max().orElse(0);
        if (length == 0) {
            return new double[] {Double.NaN};
        }
        int[] voters = IntStream.range(0, offers.size())
                .filter(i -> offers.get(i).length == length)
                .toArray();
        double[] shares = Arrays.stream(voters)
                .mapToDouble(i -> weights.of(members.get(i).name()))
                .toArray();
        double[] votes = new double[voters.length];
        double[] blend = new double[length];
        for (int k = 0; k < length; k++) {
            for (int i = 0; i < voters.length; i++) {
                votes[i] = offers.get(voters[i])[k];
            }
            blend[k] = takesMedian ? median(votes) : weightedMean(votes, shares);
        }
        return blend;
    }

    private void explain(
            List<ComponentForecast> members, TrackRecord record, Weights weights, Forecast.Builder forecast) {
        List<String> made = members.stream().map(ComponentForecast::name).toList();
        List<String> withQuantiles = members.stream()
                .filter(ComponentForecast::hasQuantiles)
                .map(ComponentForecast::name)
                .toList();
        List<String> present = withQuantiles.isEmpty() ? made : withQuantiles;
        forecast.note(without(record.models(), made, "made no forecast"))
                .note(without(made, present, "gave no quantiles"));
        if (learnsWeights) {
            double total = present.stream().mapToDouble(weights::of).sum();
            present.forEach(name -> forecast.finding("weight[" + name + "]", weights.of(name) / total));
            if (weights.equals(Weights.EQUAL)) {
                forecast.note("no earlier forecasts could be compared yet, so the weights are equal");
            }
        }
    }

    private static String without(List<String> all, List<String> kept, String reason) {
        List<String> left = all.stream().filter(name -> !kept.contains(name)).toList();
        return left.isEmpty() ? "" : "combined without " + String.join(", ", left) + ", which " + reason;
    }

    private static double median(double[] values) {
        Arrays.sort(values);
        return (values[(values.length - 1) / 2] + values[values.length / 2]) / 2;
    }

    private static double weightedMean(double[] values, double[] weights) {
        double sum = 0;
        double total = 0;
        for (int i = 0; i < values.length; i++) {
            sum += weights[i] * values[i];
            total += weights[i];
        }
        return sum / total;
    }
}
