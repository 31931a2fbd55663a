package org.epiloom.engine.score;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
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

    /** Keeps the log finite where a model made no error at all. */
    private static final double LARGEST_LOG = 20;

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
        int n = pairs.size();
        int block = Math.max(overlap, (int) Math.round(Math.cbrt(n)));
        if (n < fewestOrigins()) {
            return Optional.empty();
        }
        ToDoubleFunction<Pair> ratio =
                pair -> MetricEvaluator.ratio(figure.applyAsDouble(pair.own()), figure.applyAsDouble(pair.other()));
        Pair whole = new Pair();
        pairs.forEach(whole::add);
        // Percentiles of the replicates are too narrow when there are few blocks, which Student's t allows for.
        double blocks = (double) n / block;
        double reach = new TDistribution(null, blocks - 1).inverseCumulativeProbability(0.975)
                * Math.sqrt(varianceOfLog(pairs, block, ratio) * blocks / (blocks - 1));
        double estimate = ratio.applyAsDouble(whole);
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

    private double varianceOfLog(List<Pair> pairs, int block, ToDoubleFunction<Pair> ratio) {
        RandomGenerator random = new SplittableRandom(seed);
        Variance variance = new Variance();
        for (int replicate = 0; replicate < REPLICATES; replicate++) {
            Pair total = new Pair();
            int next = 0;
            for (int i = 0; i < pairs.size(); i++) {
                next = i % block == 0 ? random.nextInt(pairs.size()) : (next + 1) % pairs.size();
                total.add(pairs.get(next));
            }
            variance.increment(Math.max(-LARGEST_LOG, Math.min(LARGEST_LOG, Math.log(ratio.applyAsDouble(total)))));
        }
        return variance.getResult();
    }
}
