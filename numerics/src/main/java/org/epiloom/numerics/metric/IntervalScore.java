package org.epiloom.numerics.metric;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.score.Metric;
import org.epiloom.api.score.Prediction;

/** The weighted interval score or one of its parts: twice the mean of a term for each quantile. */
record IntervalScore(ToDoubleFunction<Prediction> rule, Basis basis) implements Metric {
    private static final String BRACHER = "Bracher, Ray, Gneiting and Reich (2021), Evaluating epidemic forecasts in an"
            + " interval format, PLOS Computational Biology 17(2).";

    /** What one quantile adds, given how far it lies above the report. */
    @FunctionalInterface
    interface Term {
        double of(double level, double excess);
    }

    static List<Plugin<Metric>> plugins() {
        return List.of(
                offer(
                        "wis",
                        "The weighted interval score: twice the mean pinball loss.",
                        Prediction::weightedIntervalScore,
                        Basis.OWN),
                offer(
                        "overprediction",
                        "The part of WIS that is due to forecasting too high.",
                        part(IntervalScore::over),
                        Basis.OWN),
                offer(
                        "underprediction",
                        "The part of WIS that is due to forecasting too low.",
                        part(IntervalScore::under),
                        Basis.OWN),
                offer(
                        "dispersion",
                        "The part of WIS that is due to the intervals' width.",
                        part(IntervalScore::width),
                        Basis.OWN),
                offer(
                        "relative-wis",
                        "Summed WIS divided by the baseline's, on the forecasts that both made.",
                        Prediction::weightedIntervalScore,
                        Basis.BASELINE),
                offer(
                        "pairwise-skill",
                        "The geometric mean of a model's WIS ratios against all models, itself included.",
                        Prediction::weightedIntervalScore,
                        Basis.PAIRWISE));
    }

    private static Plugin<Metric> offer(String id, String summary, ToDoubleFunction<Prediction> rule, Basis basis) {
        return LogScale.offer(Description.of(id, summary).citation(BRACHER), new IntervalScore(rule, basis));
    }

    @Override
    public double score(Prediction prediction) {

        return rule.applyAsDouble(prediction);
    }

    @Override
    public boolean needsQuantiles() {
        return true;
    }

    private static ToDoubleFunction<Prediction> part(Term term) {
        return prediction -> {
            double sum = 0;
            for (int i = 0; i < prediction.quantileCount(); i++) {
                sum += term.of(prediction.level(i), prediction.quantile(i) - prediction.observed());
            }
            return 2 * sum / prediction.quantileCount();
        };
    }

    /** A lower end above the report counts in full, and the median by half. */
    private static double over(double level, double excess) {
        return Math.max(0, excess) * (1 + Math.signum(0.5 - level)) / 2;
    }

    private static double under(double level, double excess) {
        return over(1 - level, -excess);
    }

    /** The report cancels between an interval's two ends, which leaves its width. */
    private static double width(double level, double excess) {
        return Math.signum(level - 0.5) * Math.min(level, 1 - level) * excess;
    }
}
