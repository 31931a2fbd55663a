package org.epiloom.engine.score;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Compares models that forecast different targets, as the forecast hubs do. Each pair is compared
 * on the targets that it shares, and a model's skill is the geometric mean of its ratios, that to itself included.
 */
final class PairwiseSkill {
    /** By model and other model, the first's totals on the targets that both have a score for. */
    private final Tally[][] shared;

    PairwiseSkill(int models) {
        shared = new Tally[models][models];
        Arrays.stream(shared).forEach(row -> Arrays.setAll(row, other -> new Tally()));
    }

    void add(int model, int other, Tally tally) {
        shared[model][other].add(tally);
    }

    void add(PairwiseSkill more) {
        for (int model = 0; model < shared.length; model++) {
            for (int other = 0; other < shared.length; other++) {
                add(model, other, more.shared[model][other]);
            }
        }
    }

    /** Returns whether a model shares a target with any other. */
    boolean compares(int model) {
        return IntStream.range(0, shared.length).anyMatch(other -> other != model && shared[model][other].count() > 0);
    }

    /**
     * Returns the log of each model's skill. It is NaN for a model that shares no target, and where figures below zero
     * leave a ratio without meaning.
     */
    double[] logs(ToDoubleFunction<Tally> figure) {
        return IntStream.range(0, shared.length)
                .mapToDouble(model -> compares(model) ? log(model, figure) : Double.NaN)
                .toArray();
    }

    private double log(int model, ToDoubleFunction<Tally> figure) {
        double sum = 0;
        int pairs = 0;
        for (int other = 0; other < shared.length; other++) {
            if (shared[model][other].count() > 0) {
                double own = figure.applyAsDouble(shared[model][other]);
                double theirs = figure.applyAsDouble(shared[other][model]);
                sum += own < 0 || theirs < 0
                        ? Double.NaN
                        : MetricEvaluator.finiteLog(MetricEvaluator.ratio(own, theirs));
                pairs++;
            }
        }
        return sum / pairs;
    }
}
