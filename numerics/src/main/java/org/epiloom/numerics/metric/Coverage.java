package org.epiloom.numerics.metric;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.score.Metric;
import org.epiloom.api.score.Prediction;

/** How often the report falls in a central interval, ends included. */
record Coverage(double nominal) implements Metric {
    private static final double SAME_LEVEL = 1e-9;

    static List<Plugin<Metric>> plugins() {
        return IntStream.of(50, 80, 90, 95).mapToObj(Coverage::plugin).toList();
    }

    private static Plugin<Metric> plugin(int percent) {
        return LogScale.offer(
                Description.of(
                                "coverage-" + percent,
                                "The share of reports inside the central " + percent + "% interval.")
                        .details("It has no value unless both ends are among the scenario's quantiles."),
                new Coverage(percent / 100.0));
    }

    @Override
    public double score(Prediction prediction) {
        double lower = quantile(prediction, (1 - nominal) / 2);
        double upper = quantile(prediction, (1 + nominal) / 2);
        if (Double.isNaN(lower) || Double.isNaN(upper)) {
            return Double.NaN;
        }
        return lower <= prediction.observed() && prediction.observed() <= upper ? 1 : 0;
    }

    private static double quantile(Prediction prediction, double level) {
        for (int i = 0; i < prediction.quantileCount(); i++) {
            if (Math.abs(prediction.level(i) - level) < SAME_LEVEL) {
                return prediction.quantile(i);
            }
        }
        return Double.NaN;
    }

    @Override
    public boolean needsQuantiles() {
        return true;
    }

    @Override
    public OptionalDouble ideal() {
        return OptionalDouble.of(nominal);
    }
}
