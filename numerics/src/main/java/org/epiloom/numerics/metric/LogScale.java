package org.epiloom.numerics.metric;

import java.util.OptionalDouble;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.option.Option;
import org.epiloom.api.score.Metric;
import org.epiloom.api.score.Prediction;
import org.epiloom.api.score.Scores;

/** Another metric, taken after log(1 + x) of forecast and report alike. */
record LogScale(Metric metric) implements Metric {
    private static final Option<String> SCALE = Option.choice(
                    "scale",
                    "With log, forecasts and reports become log(1 + x) first, so that small regions and quiet weeks"
                            + " count as much as large ones (Bosse et al. 2023).",
                    "natural",
                    "log")
            .orElse("natural");

    /** Returns a metric as a plugin with the option {@code scale}. */
    static Plugin<Metric> offer(Description.Builder description, Metric metric) {
        return Plugin.of(
                description.options(SCALE),
                options -> options.get(SCALE).equals("log") ? new LogScale(metric) : metric);
    }

    @Override
    public double score(Prediction prediction) {
        return prediction.observed() < 0 ? Double.NaN : metric.score(prediction.transformed(LogScale::log));
    }

    private static double log(double value) {
        return Math.log1p(Math.max(0, value));
    }

    @Override
    public double summarise(Scores scores) {
        return metric.summarise(scores);
    }

    @Override
    public Basis basis() {
        return metric.basis();
    }

    @Override
    public boolean needsQuantiles() {
        return metric.needsQuantiles();
    }

    @Override
    public OptionalDouble ideal() {
        return metric.ideal();
    }
}
