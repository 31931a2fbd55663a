package org.epiloom.engine.trajectory;

import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.epiloom.api.model.Forecast;

/**
 * The distribution of one horizon, drawn through its quantiles. It is straight in the normal score between two levels,
 * and goes on straight past the outer ones, so a normal distribution is recovered exactly.
 */
final class QuantileFunction {
    private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

    private final double[] scores;
    private final double[] values;

    private QuantileFunction(SortedMap<Double, Double> byLevel) {
        scores = byLevel.keySet().stream()
                .mapToDouble(QuantileFunction::normalScore)
                .toArray();
        values = byLevel.values().stream().mapToDouble(Double::doubleValue).toArray();
    }

    /** Returns nothing where the forecast says nothing of its spread. */
    static Optional<QuantileFunction> of(Forecast forecast, int horizon, List<Double> levels) {
        double[] quantiles = forecast.quantiles(horizon);
        SortedMap<Double, Double> byLevel = new TreeMap<>();
        byLevel.put(0.5, forecast.point(horizon));
        for (int i = 0; i < quantiles.length; i++) {
            byLevel.put(levels.get(i), quantiles[i]);
        }
        return byLevel.size() > 1 && !Double.isNaN(forecast.point(horizon))
                ? Optional.of(new QuantileFunction(byLevel))
                : Optional.empty();
    }

    static double normalScore(double level) {
        return NORMAL.inverseCumulativeProbability(level);
    }

    /** Returns the quantile at a normal score. No tail crosses zero unless a quantile has. */
    double at(double score) {
        int below = 0;
        while (below + 2 < scores.length && scores[below + 1] < score) {
            below++;
        }
        double value = values[below]
                + (score - scores[below]) * (values[below + 1] - values[below]) / (scores[below + 1] - scores[below]);
        return values[0] >= 0 ? Math.max(0, value) : value;
    }
}
