package org.epiloom.engine.score;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.descriptive.moment.Variance;

/**
 * The uncertainty of a ratio between two models. Forecasts from one origin, and from origins that share targets, err
 * together, so runs of whole origins are resampled (the circular block bootstrap of Politis and Romano 1992).
 *
 * @param origins each origin's totals, oldest first
 * @param overlap how many origins in a row forecast the same date
 */
record BlockBootstrap(List<ScoreTotals> origins, int overlap, long seed) {
    static final BlockBootstrap NONE = new BlockBootstrap(List.of(), 1, 0);

    private static final int REPLICATES = 1000;
    private static final int FEWEST_ORIGINS = 4;

    private record Pair(Tally own, Tally other) {
        Pair() {
            this(new Tally(), new Tally());
        }

        void add(Pair more) {
            own.add(more.own);
            other.add(more.other);
        }
    }

    /**
     * Returns the interval of one model's figure over another's, unless too few origins are shared.
     *
     * @param among the models whose common targets count, these two included
     */
    Optional<Leaderboard.Interval> interval(
            int metric, int model, int other, BitSet among, ToDoubleFunction<Tally> figure) {
        List<Pair> pairs = pairs(metric, model, other, among);
        if (pairs.size() < fewestOrigins()) {
            return Optional.empty();
        }
        ToDoubleFunction<Pair> ratio =
                pair -> MetricEvaluator.ratio(figure.applyAsDouble(pair.own()), figure.applyAsDouble(pair.other()));
        Pair whole = new Pair();
        pairs.forEach(whole::add);
        Variance variance = new Variance();
        resample(pairs, chosen -> {
            Pair total = new Pair();
            chosen.forEach(total::add);
            variance.increment(MetricEvaluator.finiteLog(ratio.applyAsDouble(total)));
        });
        return around(ratio.applyAsDouble(whole), variance, (double) pairs.size() / block(pairs.size()));
    }

    /**
     * Returns a model's lead in pairwise skill. Every skill is worked out again in each replicate.
     *
     * @param others the models that it leads, in order
     * @param skills each model's skill over all origins
     */
    Lead pairwiseLead(
            int metric, int best, List<Integer> others, double[] skills, ModelSet field, MetricEvaluator judge) {
        List<PairwiseSkill> contested = origins.stream()
                .map(origin -> origin.metric(metric))
                .filter(tallies -> tallies.contested() > 0)
                .map(tallies -> tallies.pairwise(field.size()))
                .toList();
        List<Variance> variances =
                Stream.generate(Variance::new).limit(field.size()).toList();
        resample(contested, chosen -> {
            PairwiseSkill total = new PairwiseSkill(field.size());
            chosen.forEach(total::add);
            double[] logs = total.logs(judge::error);
            others.stream()
                    .filter(other -> !Double.isNaN(logs[best] - logs[other]))
                    .forEach(other -> variances.get(other).increment(logs[best] - logs[other]));
        });
        // The evidence on two models is no longer than the shorter of their records.
        IntUnaryOperator evidence = other -> Math.min(originsOf(best, contested), originsOf(other, contested));
        List<Lead.Margin> margins = others.stream()
                .map(other -> {
                    double ratio = skills[best] / skills[other];
                    int n = evidence.applyAsInt(other);
                    return new Lead.Margin(
                            field.name(other),
                            ratio,
                            n < fewestOrigins()
                                    ? Optional.empty()
                                    : around(ratio, variances.get(other), (double) n / block(n)));
                })
                .toList();
        return new Lead(field.name(best), margins, evidence.applyAsInt(others.get(0)), fewestOrigins());
    }

    private static int originsOf(int model, List<PairwiseSkill> origins) {
        return (int) origins.stream().filter(origin -> origin.compares(model)).count();
    }

    /** Percentiles of the replicates are too narrow when there are few blocks, which Student's t allows for. */
    private static Optional<Leaderboard.Interval> around(double estimate, Variance ofLog, double blocks) {
        double reach = new TDistribution(null, blocks - 1).inverseCumulativeProbability(0.975)
                * Math.sqrt(ofLog.getResult() * blocks / (blocks - 1));
        return Optional.of(new Leaderboard.Interval(estimate * Math.exp(-reach), estimate * Math.exp(reach)))
                .filter(interval -> !Double.isNaN(interval.lower()) && !Double.isNaN(interval.upper()));
    }

    /** Returns how many origins an interval needs: two runs of them that share no target, and more than a few. */
    int fewestOrigins() {
        return Math.max(FEWEST_ORIGINS, 2 * overlap);
    }

    /** Returns the number of origins at which some models have a target in common. */
    int sharedOrigins(int metric, int model, BitSet among) {
        return pairs(metric, model, model, among).size();
    }

    private List<Pair> pairs(int metric, int model, int other, BitSet among) {
        return origins.stream()
                .map(origin -> origin.metric(metric))
                .map(tallies -> new Pair(tallies.shared(model, among), tallies.shared(other, among)))
                .filter(pair -> pair.own().count() > 0)
                .toList();
    }

    private int block(int n) {
        return Math.max(overlap, (int) Math.round(Math.cbrt(n)));
    }

    /** Hands over the origins of each replicate. */
    private <T> void resample(List<T> all, Consumer<List<T>> replicates) {
        RandomGenerator random = new SplittableRandom(seed);
        int block = block(all.size());
        for (int replicate = 0; replicate < REPLICATES; replicate++) {
            List<T> chosen = new ArrayList<>(all.size());
            int next = 0;
            for (int i = 0; i < all.size(); i++) {
                next = i % block == 0 ? random.nextInt(all.size()) : (next + 1) % all.size();
                chosen.add(all.get(next));
            }
            replicates.accept(chosen);
        }
    }
}
