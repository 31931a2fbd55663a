package org.epiloom.numerics.metric;

import java.util.OptionalDouble;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.score.Metric;
import org.epiloom.api.score.Prediction;

/** One less twice the level of the nearest quantile that lies as far from the median as the report does. */
final class Bias implements Metric {
    static Plugin<Metric> plugin() {
        return LogScale.offer(
                Description.of("bias", "From -1, all quantiles too low, to 1, all too high.")
                        .citation(
                                "Bosse et al. (2022), Evaluating forecasts with scoringutils in R, arXiv:2205.07090."),
                new Bias());
    }

    @Override
    public double score(Prediction prediction) {
        double observed = prediction.observed();
        if (observed == prediction.point()) {
            return 0;
        }
        boolean tooHigh = observed < prediction.point();
        double level = tooHigh ? 0 : 1;
        for (int i = 0; i < prediction.quantileCount(); i++) {
            double quantile = prediction.quantile(i);
            if (tooHigh && quantile <= observed) {
                level = Math.max(level, prediction.level(i));
            } else if (!tooHigh && quantile >= observed) {
                level = Math.min(level, prediction.level(i));
            }
        }
        return 1 - 2 * level;
    }

    @Override
    public boolean needsQuantiles() {
        return true;
    }

    @Override
    public OptionalDouble ideal() {
        return OptionalDouble.of(0);
    }
}
