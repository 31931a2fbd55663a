package org.epiloom.engine.score;

import java.util.BitSet;

/**
 * One metric's scores for one target.
 *
 * @param scores by model; NaN where there is none
 * @param models the models that have a score
 */
record TargetScores(double observed, double[] scores, BitSet models) {
    static TargetScores of(double observed, double[] scores) {
        BitSet models = new BitSet(scores.length);
        for (int model = 0; model < scores.length; model++) {
            models.set(model, !Double.isNaN(scores[model]));
        }
        return new TargetScores(observed, scores, models);
    }
}
