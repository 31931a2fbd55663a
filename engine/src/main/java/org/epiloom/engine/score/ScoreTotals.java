package org.epiloom.engine.score;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The totals of a set of targets, such as one region's, for every metric. */
final class ScoreTotals {
    private final Tallies made = new Tallies();
    private final List<Tallies> metrics;
    private long targets;

    ScoreTotals(int metrics) {
        this.metrics = Stream.generate(Tallies::new).limit(metrics).toList();
    }

    /** Adds a target: who forecast it, and its scores for each metric. */
    void add(TargetScores points, List<TargetScores> scores) {
        targets++;
        made.add(points);
        for (int metric = 0; metric < metrics.size(); metric++) {
            metrics.get(metric).add(scores.get(metric));
        }
    }

    long targets() {
        return targets;
    }

    /** Returns how many targets a model forecast. */
    long made(int model) {
        return made.shared(model, model).count();
    }

    /** Returns how many targets a model forecast along with all of some others. */
    long made(int model, BitSet with) {
        return made.shared(model, with).count();
    }

    Tallies metric(int index) {
        return metrics.get(index);
    }

    /** Returns the models that can be ranked together. One that would leave no target common to all stays out. */
    BitSet comparable(int models) {
        BitSet chosen = new BitSet();
        IntStream.range(0, models)
                .boxed()
                .sorted(Comparator.comparingLong(model -> -made(model)))
                .forEachOrdered(model -> chosen.set(model, made(model, chosen) > 0));
        return chosen;
    }
}
