package org.epiloom.engine.score;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/**
 * One metric's totals, kept apart by which models had a score. That is enough to total any model on just the targets
 * that it shares with any others, though who will be ranked is known only at the end.
 */
final class Tallies {
    private final Map<BitSet, Tally[]> byModels = new LinkedHashMap<>(2);

    void add(TargetScores marks) {
        Tally[] tallies = tallies(marks.models(), marks.scores().length);
        for (int model = 0; model < tallies.length; model++) {
            if (marks.models().get(model)) {
                tallies[model].add(marks.scores()[model], marks.observed());
            }
        }
    }

    private Tally[] tallies(BitSet models, int size) {
        return byModels.computeIfAbsent(
                models, key -> Stream.generate(Tally::new).limit(size).toArray(Tally[]::new));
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
        byModels.forEach((models, tallies) -> {
            if (holdsAll(models, with)) {
                total.add(tallies[model]);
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
