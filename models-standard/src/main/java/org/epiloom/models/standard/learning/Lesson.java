package org.epiloom.models.standard.learning;

import java.util.Arrays;
import java.util.List;

/** The examples whose outcome is known for one week ahead. */
final class Lesson {
    private final List<Example> examples;
    private final int week;

    Lesson(Experience experience, int week) {
        this.week = week;
        examples = experience.past().stream()
                .filter(example -> Double.isFinite(example.surprise(week)))
                .toList();
    }

    List<Example> examples() {
        return examples;
    }

    int week() {
        return week;
    }

    double[][] inputs() {
        return examples.stream().map(Example::inputs).toArray(double[][]::new);
    }

    double[] surprises() {
        return examples.stream().mapToDouble(example -> example.surprise(week)).toArray();
    }

    /**
     * Returns weights that favour large counts, whose errors matter most, and recent weeks. Before ageing, a week of
     * history weighs 1 on average, however many regions it has.
     */
    double[] weights(double sizePower, double halfLifeWeeks) {
        double[] weights = examples.stream()
                .mapToDouble(example -> Math.exp(sizePower * example.track().level()))
                .toArray();
        double weeks = (double) examples.stream()
                .mapToInt(example -> (int) example.weeksAgo())
                .distinct()
                .count();
        double scale = weeks / Arrays.stream(weights).sum();
        Arrays.setAll(
                weights, i -> scale * weights[i] * Math.pow(0.5, examples.get(i).weeksAgo() / halfLifeWeeks));
        return weights;
    }
}
