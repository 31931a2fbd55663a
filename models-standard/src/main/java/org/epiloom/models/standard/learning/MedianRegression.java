package org.epiloom.models.standard.learning;

import java.util.function.ToDoubleFunction;

/** A linear model of the median, pooled over all regions and fitted by reweighted ridge regression. */
final class MedianRegression implements Member.Learner {
    /** Errors below this are treated as squared errors, which keeps the weights finite. */
    private static final double SMALL_ERROR = 0.1;

    /** The penalty on an input that varies between very many regions. On a shared input it is 1. */
    private static final double LEAST_PENALTY = 0.2;

    /** The further penalty with a single region, whose chance ups and downs could be mistaken for patterns. */
    private static final double LONE_PENALTY = 2;

    private static final int ROUNDS = 4;

    private final double[][] inputs;
    private final double[] penalties;

    MedianRegression(Experience experience, Lesson lesson) {
        inputs = lesson.inputs();
        double few = LONE_PENALTY / experience.regions();
        penalties = experience.scopes().stream()
                .mapToDouble(scope -> few + (scope == Input.Scope.OWN ? LEAST_PENALTY : 1))
                .toArray();
    }

    @Override
    public ToDoubleFunction<double[]> learn(double[] errors, double[] weights) {
        double[] coefficients = new double[penalties.length];
        double[] reweighted = new double[weights.length];
        for (int round = 0; round < ROUNDS; round++) {
            for (int row = 0; row < weights.length; row++) {
                double left = errors[row] - Ridge.predict(coefficients, inputs[row]);
                reweighted[row] = weights[row] / Math.max(SMALL_ERROR, Math.abs(left));
            }
            coefficients = Ridge.solve(inputs, errors, reweighted, penalties);
        }
        double[] fitted = coefficients;
        return values -> Ridge.predict(fitted, values);
    }
}
