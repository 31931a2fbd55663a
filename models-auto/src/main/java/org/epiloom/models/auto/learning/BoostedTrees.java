package org.epiloom.models.auto.learning;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Gradient-boosted trees with Huber's loss. They are not shown the shared inputs, by which they would recognise single
 * weeks of the past. The JVM's libraries for this are either under the GPL or native code.
 */
final class BoostedTrees implements BaseLearner.Learner {
    private static final int TREES = 60;
    private static final double LEARNING_RATE = 0.1;
    private static final double EXAMPLE_SHARE = 0.5;
    private static final double SMALL_ERROR = 0.15;

    /** Each leaf is drawn towards no correction as if by this many examples. */
    private static final double PRIOR_EXAMPLES = 100;

    /** With many regions, it is drawn as if by at least this many whole weeks. */
    private static final double PRIOR_WEEKS = 1;

    /** Trees need to have seen waves both rise and fall. */
    private static final int FEWEST_WEEKS = 20;

    private final long weeks;
    private final double[][] rows;
    private final List<Bins> candidates;
    private final SplittableRandom random;

    BoostedTrees(TrainingSet experience, HorizonTrainingSet lesson) {
        weeks = lesson.weeks();
        rows = lesson.inputs();
        candidates = IntStream.range(0, experience.inputs().size())
                .filter(input -> experience.inputs().get(input).scope() != Feature.Scope.SHARED)
                .mapToObj(input -> new Bins(rows, input))
                .toList();
        // A fixed seed keeps the forecast a function of the history alone.
        random = new SplittableRandom(lesson.week());
    }

    @Override
    public ToDoubleFunction<double[]> learn(double[] errors, double[] weights) {
        int[] taught =
                IntStream.range(0, rows.length).filter(row -> weights[row] > 0).toArray();
        if (taught.length < PRIOR_EXAMPLES || weeks < FEWEST_WEEKS) {
            return values -> 0;
        }
        double penalty =
                Math.max(PRIOR_WEEKS, PRIOR_EXAMPLES * Arrays.stream(weights).sum() / taught.length);
        double[] left = errors.clone();
        Tree[] trees = new Tree[TREES];
        for (int i = 0; i < TREES; i++) {
            trees[i] = new Tree(sample(taught, left, weights), rows, candidates, penalty, random);
            for (int row : taught) {
                left[row] -= LEARNING_RATE * trees[i].predict(rows[row]);
            }
        }
        return values -> {
            double sum = 0;
            for (Tree tree : trees) {
                sum += tree.predict(values);
            }
            return LEARNING_RATE * sum;
        };
    }

    private Tree.Sample sample(int[] taught, double[] errors, double[] weights) {
        int[] chosen = Arrays.stream(taught)
                .filter(row -> random.nextDouble() < EXAMPLE_SHARE)
                .toArray();
        double[] pulls = new double[chosen.length];
        double[] holds = new double[chosen.length];
        for (int i = 0; i < chosen.length; i++) {
            double error = errors[chosen[i]];
            holds[i] = weights[chosen[i]] * SMALL_ERROR / Math.max(SMALL_ERROR, Math.abs(error));
            pulls[i] = holds[i] * error;
        }
        return new Tree.Sample(chosen, pulls, holds);
    }
}
