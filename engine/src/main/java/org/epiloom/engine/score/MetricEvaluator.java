package org.epiloom.engine.score;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.epiloom.api.score.Metric;
import org.epiloom.api.score.Prediction;
import org.epiloom.engine.plugin.PluginFaults;
import org.epiloom.engine.plugin.WatchedMetric;
import org.jspecify.annotations.Nullable;

/** Applies one metric. If its plugin breaks, that costs figures in its own column and nothing else. */
final class MetricEvaluator {
    /** The ratio of two models' summed scores, on the targets that they share. */
    @FunctionalInterface
    interface Ratios {
        double of(int model, int other);
    }

    private static final double LARGEST_LOG = 20;

    private final String name;
    private final Metric metric;
    private @Nullable String fault;

    MetricEvaluator(String name, Metric metric) {
        this.name = name;
        this.metric = metric;
    }

    /** Two models that both made no error are equally good. */
    static double ratio(double own, double other) {
        return own == other ? 1 : own / other;
    }

    /** Keeps the log of a ratio finite where a model made no error at all. */
    static double finiteLog(double ratio) {
        return Math.max(-LARGEST_LOG, Math.min(LARGEST_LOG, Math.log(ratio)));
    }

    String name() {
        return name;
    }

    Metric metric() {
        return metric;
    }

    /** Returns the first thing that went wrong in the plugin. */
    Optional<String> fault() {
        return Optional.ofNullable(fault);
    }

    /** Scores several targets. */
    List<TargetScores> markAll(List<List<Prediction>> targets) {
        return WatchedMetric.inOneGo(
                metric, () -> targets.stream().map(this::mark).toList());
    }

    /** Scores each model's prediction of a target. A model that made none has a point of NaN. */
    TargetScores mark(List<Prediction> predictions) {
        double[] scores = new double[predictions.size()];
        for (int model = 0; model < scores.length; model++) {
            Prediction prediction = predictions.get(model);
            boolean usable =
                    !Double.isNaN(prediction.point()) && (prediction.quantileCount() > 0 || !metric.needsQuantiles());
            scores[model] = usable ? guarded(() -> metric.score(prediction)) : Double.NaN;
        }
        return TargetScores.of(predictions.get(0).observed(), scores);
    }

    double summary(Tally tally) {
        return tally.count() == 0 ? Double.NaN : guarded(() -> metric.summarise(tally));
    }

    /** Returns a figure that is lower for a better model. */
    double badness(Tally tally) {
        double ideal = metric.ideal().orElse(Double.NEGATIVE_INFINITY);
        return Double.isInfinite(ideal) ? -Math.signum(ideal) * summary(tally) : Math.abs(summary(tally) - ideal);
    }

    /** Returns the figure whose ratios compare two models. */
    double error(Tally tally) {
        return metric.basis() == Metric.Basis.OWN ? summary(tally) : tally.sum();
    }

    boolean prefersHigher() {
        return metric.ideal().orElse(0) == Double.POSITIVE_INFINITY;
    }

    /** Returns a model's figure on the metric's basis, from its own totals or from ratios to the other models. */
    double figure(int model, Tally own, Ratios ratios, ModelSet field) {
        return switch (metric.basis()) {
            case OWN -> summary(own);
            case BASELINE -> field.baseline() < 0 ? Double.NaN : ratios.of(model, field.baseline());
            case PAIRWISE ->
                Math.exp(IntStream.range(0, field.size())
                        .mapToDouble(other -> Math.log(ratios.of(model, other)))
                        .filter(log -> !Double.isNaN(log))
                        .average()
                        .orElse(Double.NaN));
        };
    }

    private double guarded(DoubleSupplier plugin) {
        try {
            return plugin.getAsDouble();
        } catch (RuntimeException | LinkageError | AssertionError broken) {
            if (fault == null) {
                fault = PluginFaults.explain(broken);
            }
            return Double.NaN;
        }
    }
}
