package org.epiloom.api.score;

import java.util.OptionalDouble;

/** A column of the leaderboard: a score for each forecast, and a way to sum scores up. */
@FunctionalInterface
public interface Metric {
    /** How the scores of different models are set against each other. */
    enum Basis {
        /** Each model's {@link #summarise summary}, over the forecasts that every ranked model made. */
        OWN,
        /** A model's summed scores over the baseline's, on the forecasts that both made. */
        BASELINE,
        /** The geometric mean of such ratios against all models, itself included. */
        PAIRWISE
    }

    /** Returns one forecast's score, or NaN to leave the forecast out. */
    double score(Prediction prediction);

    /** Returns the figure for one or more scores. By default it is their mean. */
    default double summarise(Scores scores) {
        return scores.sum() / scores.count();
    }

    /** Returns how models are set against each other. */
    default Basis basis() {
        return Basis.OWN;
    }

    /** Returns whether the metric is asked only about forecasts that have quantiles. */
    default boolean needsQuantiles() {
        return false;
    }

    /**
     * Returns the best figure, where that is not simply the lowest: 0.95 for the coverage of a 95% interval, or positive
     * infinity where higher is better.
     */
    default OptionalDouble ideal() {
        return OptionalDouble.empty();
    }
}
