package org.epiloom.models.auto.learning;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.epiloom.models.auto.weekly.Periods;
import org.epiloom.models.auto.weekly.TrendState;

/** How far off forecasts for one week ahead tend to be: a size that depends on the situation, times a common shape. */
final class Spread {
    private static final int ROUNDS = 5;
    private static final double PENALTY = 2;
    private static final double WIDENING = 1.05;

    /** The heavy-tailed shape counts for as much as this many errors. */
    private static final double PRIOR_ERRORS = 100;

    /** Before any error is seen, they are expected to have this size at one week, and to grow by this power. */
    private static final double FIRST_SIZE = 0.22;

    private static final double SIZE_GROWTH = 0.75;

    private final double[] coefficients;
    private final double[] shape;

    /** Learns from the changes that were predicted for the lesson's examples by models that had not seen them. */
    Spread(HorizonTrainingSet lesson, double[] predicted, List<Double> levels) {
        List<Example> examples = lesson.examples();
        double[][] situations = new double[examples.size()][];
        Arrays.setAll(situations, i -> situation(examples.get(i), predicted[i]));
        double[] errors = new double[examples.size()];
        Arrays.setAll(errors, i -> examples.get(i).outcomes()[lesson.week() - 1] - predicted[i]);
        double[] weights = lesson.weights(track -> 1);
        coefficients = sizes(situations, errors, weights, lesson.week());
        Arrays.setAll(errors, i -> errors[i] / size(situations[i]));
        shape = shape(errors, weights, levels);
    }

    /** Returns the distance of each quantile from a predicted change. */
    double[] around(Example example, double predicted) {
        double size = WIDENING
                * size(situation(example, predicted))
                * Math.sqrt(1 + example.track().silence());
        return Arrays.stream(shape).map(distance -> size * distance).toArray();
    }

    private double size(double[] situation) {
        return Math.exp(Ridge.predict(coefficients, situation));
    }

    private static double[] situation(Example example, double predicted) {
        TrendState track = example.track();
        return new double[] {
            1,
            Math.log(track.noise() / 0.2),
            Math.log(track.past().miss() / 0.2 + 0.1),
            3 / Math.sqrt(1 + Math.exp(track.level())),
            2 * Math.abs(track.growth()),
            Math.min(1, Math.abs(track.trimmed())),
            0.3 * track.height(),
            Math.min(1.5, Math.abs(predicted)),
            Feature.within(1.5, predicted)
        };
    }

    /** A gamma regression of the errors' sizes, by Fisher scoring. */
    private static double[] sizes(double[][] situations, double[] errors, double[] weights, int week) {
        double[] prior = {Math.log(FIRST_SIZE * Math.pow(week, SIZE_GROWTH)), 0.3, 0.2, 0, 0, 0, 0, 0, 0};
        double[] penalties = new double[prior.length];
        Arrays.fill(penalties, PENALTY);
        double[] fitted = prior;
        double[] working = new double[errors.length];
        for (int round = 0; round < ROUNDS; round++) {
            for (int row = 0; row < errors.length; row++) {
                double logSize = Ridge.predict(fitted, situations[row]);
                working[row] = logSize
                        - Ridge.predict(prior, situations[row])
                        + Math.min(4, Math.abs(errors[row]) / Math.exp(logSize))
                        - 1;
            }
            double[] shift = Ridge.solve(situations, working, weights, penalties);
            fitted = IntStream.range(0, prior.length)
                    .mapToDouble(i -> prior[i] + shift[i])
                    .toArray();
        }
        return fitted;
    }

    private static double[] shape(double[] errors, double[] weights, List<Double> levels) {
        double[] shape = Periods.heavyTailed(levels);
        if (errors.length == 0) {
            return shape;
        }
        int[] order = IntStream.range(0, errors.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> errors[i]))
                .mapToInt(i -> i)
                .toArray();
        double[] below = Arrays.stream(order).mapToDouble(i -> weights[i]).toArray();
        for (int i = 1; i < below.length; i++) {
            below[i] += below[i - 1];
        }
        DoubleUnaryOperator quantile = level -> {
            int found = Arrays.binarySearch(below, level * below[below.length - 1]);
            return errors[order[found < 0 ? -found - 1 : found]];
        };
        double trust = errors.length / (errors.length + PRIOR_ERRORS);
        Arrays.setAll(
                shape,
                i -> (1 - trust) * shape[i]
                        + trust * (quantile.applyAsDouble(levels.get(i)) - quantile.applyAsDouble(0.5)));
        return shape;
    }
}
