package org.epiloom.engine.score;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * One metric's totals, kept apart by which models had a score. That is enough to total any model on just the targets
 * that it shares with any others, though who will be ranked is known only at the end.
 */
final class Tallies {
    private final Map<BitSet, Totals> byModels = new LinkedHashMap<>(2);

    /** The totals of targets that the same models have a score for. A large hub has thousands of such sets. */
    private static final class Totals {
        private final Tally reports = new Tally();
        private final double[] sums;
        private final double[] largest;

        Totals(int models) {
            sums = new double[models];
            largest = new double[models];
            Arrays.fill(largest, Double.NEGATIVE_INFINITY);
        }

        void add(TargetScores marks) {
            reports.add(0, marks.observed());
            marks.models().stream().forEach(model -> {
                sums[model] += marks.scores()[model];
                largest[model] = Math.max(largest[model], marks.scores()[model]);
            });
        }

        Tally of(int model) {
            return reports.withScores(sums[model], largest[model]);
        }
    }

    void add(TargetScores marks) {
        byModels.computeIfAbsent(marks.models(), key -> new Totals(marks.scores().length))
                .add(marks);
    }

    /** Returns how many targets two or more models have a score for. */
    long contested() {
        return byModels.entrySet().stream()
                .filter(set -> set.getKey().cardinality() > 1)
                .mapToLong(set -> set.getValue().reports.count())
                .sum();
    }

    /** Returns every model's totals on the targets that it shares with each other one. */
    PairwiseSkill pairwise(int size) {
        PairwiseSkill pairs = new PairwiseSkill(size);
        byModels.forEach((models, totals) -> models.stream().forEach(model -> {
            Tally own = totals.of(model);
            models.stream().forEach(other -> pairs.add(model, other, own));
        }));
        return pairs;
    }

    /** Returns those of some models that have any score. */
    BitSet scoredAmong(BitSet models) {
        BitSet scored = new BitSet();
        byModels.keySet().forEach(scored::or);
        scored.and(models);
        return scored;
    }

    /** Returns a model's totals on the targets that all of some models have a score for. */
    Tally shared(int model, BitSet with) {
        Tally total = new Tally();
        byModels.forEach((models, totals) -> {
            if (models.get(model) && holdsAll(models, with)) {
                total.add(totals.of(model));
            }
        });
        return total;
    }

    /** Returns a model's totals on the targets that another has a score for too. */
    Tally shared(int model, int with) {
        BitSet other = new BitSet();
        other.set(with);
        return shared(model, other);
    }

    private static boolean holdsAll(BitSet models, BitSet wanted) {
        for (int model = wanted.nextSetBit(0); model >= 0; model = wanted.nextSetBit(model + 1)) {
            if (!models.get(model)) {
                return false;
            }
        }
        return true;
    }
}
