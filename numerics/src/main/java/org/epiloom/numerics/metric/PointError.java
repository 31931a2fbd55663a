package org.epiloom.numerics.metric;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.score.Metric;
import org.epiloom.api.score.Prediction;
import org.epiloom.api.score.Scores;

/** A metric of the point forecast alone. */
record PointError(ToDoubleFunction<Prediction> error, ToDoubleFunction<Scores> summary) implements Metric {
    static List<Plugin<Metric>> plugins() {
        return List.of(
                LogScale.offer(
                        Description.of("mae", "The mean absolute error of the point forecast."),
                        new PointError(PointError::absolute, PointError::mean)),
                LogScale.offer(
                        Description.of("mse", "The mean squared error of the point forecast."),
                        new PointError(PointError::squared, PointError::mean)),
                LogScale.offer(
                        Description.of("rmse", "The root of the mean squared error of the point forecast."),
                        new PointError(PointError::squared, PointError::rootMean)),
                Plugin.of(
                        Description.of("nrmse", "RMSE divided by the range of the reported values.")
                                .details("It has no value where all reported values are the same."),
                        options -> new PointError(PointError::squared, PointError::rootMeanOverRange)),
                Plugin.of(
                        Description.of(
                                        "afer",
                                        "The average forecasting error rate: the mean of |error| / |reported|,"
                                                + " in percent.")
                                .details("Periods reported as zero are left out, and the leaderboard says how many."),
                        options -> new PointError(PointError::percent, PointError::mean)));
    }

    @Override
    public double score(Prediction prediction) {
        return error.applyAsDouble(prediction);
    }

    @Override
    public double summarise(Scores scores) {
        return summary.applyAsDouble(scores);
    }

    private static double absolute(Prediction prediction) {
        return Math.abs(prediction.point() - prediction.observed());
    }

    private static double squared(Prediction prediction) {
        return absolute(prediction) * absolute(prediction);
    }

    private static double percent(Prediction prediction) {
        return prediction.observed() == 0 ? Double.NaN : 100 * absolute(prediction) / Math.abs(prediction.observed());
    }

    private static double mean(Scores scores) {
        return scores.sum() / scores.count();
    }

    private static double rootMean(Scores scores) {
        return Math.sqrt(mean(scores));
    }

    private static double rootMeanOverRange(Scores scores) {
        return scores.observedRange() > 0 ? rootMean(scores) / scores.observedRange() : Double.NaN;
    }
}
