package org.epiloom.models.auto.learning;

import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** A linear model of the median, pooled over all regions and fitted by reweighted ridge regression. */
final class MedianRegression {
    /** Errors below this are treated as squared errors, which keeps the weights finite. */
    private static final double SMALL_ERROR = 0.1;

    /** The penalty on an input that varies between very many regions. On a shared input it is 1. */
    private static final double LEAST_PENALTY = 0.2;

    /** The further penalty with a single region, whose chance ups and downs could be mistaken for patterns. */
    private static final double LONE_PENALTY = 2;

    /** Penalties rise steeply below this many weeks: part of one wave teaches that waves never turn. */
    private static final double TELLING_WEEKS = 20;

    /** With fewer weeks than this, a wave's height may slow its growth but never speed it up. */
    private static final int WEEKS_FOR_FREEDOM = 52;

    /** A penalty that holds a coefficient at 0. */
    private static final double PROHIBITIVE = 1e6;

    private static final int ROUNDS = 4;

    private final double[][] inputs;
    private final double[] penalties;
    private final int[] brakes;

    MedianRegression(TrainingSet experience, HorizonTrainingSet lesson) {
        inputs = lesson.inputs();
        brakes = IntStream.range(0, experience.inputs().size())
                .filter(input -> lesson.weeks() < WEEKS_FOR_FREEDOM
                        && experience.inputs().get(input).brakes())
                .toArray();
        double few = LONE_PENALTY / experience.regions();
        double brief = 1 + Math.pow(TELLING_WEEKS / Math.max(1, lesson.weeks()), 2);
        penalties = experience.inputs().stream()
                .map(Feature::scope)
                .mapToDouble(scope -> brief * (few + (scope == Feature.Scope.OWN ? LEAST_PENALTY : 1)))
                .toArray();
    }

    /** Returns a correction as a function of the inputs. An example of weight 0 plays no part. */
    ToDoubleFunction<double[]> learn(double[] errors, double[] weights) {
        double[] coefficients = new double[penalties.length];
        double[] reweighted = new double[weights.length];
        double[] enforced = penalties.clone();
        for (int round = 0; round < ROUNDS; round++) {
            for (int row = 0; row < weights.length; row++) {
                double left = errors[row] - Ridge.predict(coefficients, inputs[row]);
                reweighted[row] = weights[row] / Math.max(SMALL_ERROR, Math.abs(left));
            }
            coefficients = Ridge.solve(inputs, errors, reweighted, enforced);
            for (int brake : brakes) {
                enforced[brake] = coefficients[brake] > 0 ? PROHIBITIVE : enforced[brake];
            }
        }
        double[] fitted = coefficients;
        return values -> Ridge.predict(fitted, values);
    }
}
