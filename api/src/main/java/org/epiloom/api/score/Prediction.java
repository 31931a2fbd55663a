package org.epiloom.api.score;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** One forecast of one period beside what was reported. Immutable. */
public final class Prediction {
    private static final double[] NONE = {};

    private final double observed;
    private final double point;
    private final double[] levels;
    private final double[] quantiles;

    private Prediction(double observed, double point, double[] levels, double[] quantiles) {
        this.observed = observed;
        this.point = point;
        this.levels = levels;
        this.quantiles = quantiles;
    }

    /** Returns a point forecast beside what was reported. */
    public static Prediction of(double observed, double point) {
        return new Prediction(observed, point, NONE, NONE);
    }

    /** Returns this prediction with a quantile at each of some ascending levels. */
    public Prediction withQuantiles(double[] atLevels, double[] values) {
        if (atLevels.length != values.length) {
            throw new IllegalArgumentException(values.length + " quantiles for " + atLevels.length + " levels");
        }
        return new Prediction(observed, point, atLevels.clone(), values.clone());
    }

    /** Returns this prediction on another scale. The function must not fall anywhere. */
    public Prediction transformed(DoubleUnaryOperator scale) {
        double[] changed = new double[quantiles.length];
        Arrays.setAll(changed, i -> scale.applyAsDouble(quantiles[i]));
        return new Prediction(scale.applyAsDouble(observed), scale.applyAsDouble(point), levels, changed);
    }

    /** Returns what was reported. */
    public double observed() {
        return observed;
    }

    /** Returns the point forecast. */
    public double point() {
        return point;
    }

    /** Returns the number of quantiles, which is 0 for a point forecast. */
    public int quantileCount() {
        return quantiles.length;
    }

    /** Returns a quantile's level, such as 0.025. The levels ascend with the index. */
    public double level(int index) {
        return levels[index];
    }

    /** Returns the quantile at {@link #level}. */
    public double quantile(int index) {
        return quantiles[index];
    }

    /** Returns the weighted interval score, which is twice the mean pinball loss. It is NaN without quantiles. */
    public double weightedIntervalScore() {
        double sum = 0;
        for (int i = 0; i < quantiles.length; i++) {
            double excess = quantiles[i] - observed;
            sum += excess > 0 ? (1 - levels[i]) * excess : -levels[i] * excess;
        }
        return 2 * sum / quantiles.length;
    }
}
