package org.epiloom.models.auto.learning;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.epiloom.models.auto.weekly.TrendState;

/** The examples whose outcome is known for one week ahead. */
final class HorizonTrainingSet {
    private static final double HALF_LIFE_WEEKS = 52;
    private static final double SIZE_POWER = 0.25;

    private final List<Example> examples;
    private final int week;
    private final double[][] inputs;
    private final long weeks;

    HorizonTrainingSet(TrainingSet experience, int week) {
        this.week = week;
        examples = experience.past().stream()
                .filter(example -> Double.isFinite(example.surprise(week)))
                .toList();
        inputs = examples.stream().map(Example::inputs).toArray(double[][]::new);
        weeks = examples.stream().mapToInt(Example::weeksAgo).distinct().count();
    }

    List<Example> examples() {
        return examples;
    }

    int week() {
        return week;
    }

    /** Returns the number of different weeks among the examples. */
    long weeks() {
        return weeks;
    }

    double[][] inputs() {
        return inputs;
    }

    double[] surprises() {
        return examples.stream().mapToDouble(example -> example.surprise(week)).toArray();
    }

    /**
     * Returns weights that favour recent weeks, large counts, whose errors matter most, and whatever else is asked.
     * Before ageing, a week of history weighs 1 on average, however many regions it has.
     */
    double[] weights(ToDoubleFunction<TrendState> merit) {
        double[] weights = examples.stream()
                .map(Example::track)
                .mapToDouble(track -> Math.exp(SIZE_POWER * track.level()) * merit.applyAsDouble(track))
                .toArray();
        double scale = (double) weeks() / Arrays.stream(weights).sum();
        Arrays.setAll(
                weights, i -> scale * weights[i] * Math.pow(0.5, examples.get(i).weeksAgo() / HALF_LIFE_WEEKS));
        return weights;
    }
}
