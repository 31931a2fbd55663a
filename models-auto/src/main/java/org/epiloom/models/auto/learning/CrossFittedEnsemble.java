package org.epiloom.models.auto.learning;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * The regression, trained several times over for one week ahead, each time without some blocks of weeks. Their mean is the
 * forecast, and their errors on the blocks that they did not see give its spread.
 */
final class CrossFittedEnsemble {
    private static final int FOLDS = 4;
    private static final int WEEKS_PER_BLOCK = 6;

    /** An example weighs in inversely to its noise plus this. */
    private static final double NOISE_FLOOR = 0.1;

    private final HorizonTrainingSet lesson;
    private final List<ToDoubleFunction<double[]>> folds = new ArrayList<>();

    CrossFittedEnsemble(TrainingSet experience, HorizonTrainingSet lesson) {
        this.lesson = lesson;
        MedianRegression regression = new MedianRegression(experience, lesson);
        double[] errors = lesson.surprises();
        double[] weights = lesson.weights(track -> 1 / (track.noise() + NOISE_FLOOR));
        for (int fold = 0; fold < FOLDS; fold++) {
            double[] kept = weights.clone();
            for (int row = 0; row < kept.length; row++) {
                kept[row] = fold(lesson.examples().get(row)) == fold ? 0 : weights[row];
            }
            folds.add(regression.learn(errors, kept));
        }
    }

    /** Returns the median change that is expected from the present. */
    double predict(Example now) {
        return IntStream.range(0, FOLDS).mapToDouble(fold -> predict(now, fold)).sum() / FOLDS;
    }

    /** Returns the change for each of the lesson's examples according to the regression that did not see it. */
    double[] predictUnseen() {
        return lesson.examples().stream()
                .mapToDouble(example -> predict(example, fold(example)))
                .toArray();
    }

    private double predict(Example example, int fold) {
        return example.projected()[lesson.week() - 1] + folds.get(fold).applyAsDouble(example.inputs());
    }

    private static int fold(Example example) {
        return example.weeksAgo() / WEEKS_PER_BLOCK % FOLDS;
    }
}
