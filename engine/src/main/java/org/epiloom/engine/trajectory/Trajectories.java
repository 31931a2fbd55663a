package org.epiloom.engine.trajectory;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.Setting;

/** Keeps a forecast's trajectories, points and quantiles in agreement. Trajectories are {@code [sample][horizon - 1]}. */
public final class Trajectories {
    private Trajectories() {}

    /** Returns what is wrong with the trajectories that a model gave. */
    public static Optional<String> fault(Forecast forecast, Setting setting) {
        double[][] samples = forecast.samples();
        for (double[] sample : samples) {
            if (sample.length != setting.horizon()) {
                return Optional.of("the model returned a trajectory of " + sample.length + " values for a horizon of "
                        + setting.horizon());
            }
            for (int step = 0; step < sample.length; step++) {
                boolean leftOut = forecast.isPartial() && Double.isNaN(samples[0][step]);
                if (leftOut ? !Double.isNaN(sample[step]) : !Double.isFinite(sample[step])) {
                    return Optional.of(
                            leftOut
                                    ? "the model left horizon " + (step + 1) + " out of only some of its trajectories"
                                    : "the model returned " + sample[step] + " in a trajectory at horizon "
                                            + (step + 1));
                }
            }
        }
        return Optional.empty();
    }

    /**
     * Gives a forecast the points and quantiles that it lacks, from all of its trajectories, and then keeps no more of
     * them than the scenario wants.
     */
    public static Forecast summarised(Forecast forecast, Setting setting) {
        double[][] samples = forecast.samples();
        if (samples.length == 0) {
            return forecast;
        }
        Forecast.Builder summarised = forecast.toBuilder();
        boolean lacksQuantiles = IntStream.rangeClosed(1, setting.horizon())
                .allMatch(horizon -> forecast.quantiles(horizon).length == 0);
        if (lacksQuantiles || forecast.horizon() == 0) {
            double[] medians = new double[setting.horizon()];
            double[][] quantiles = new double[setting.horizon()][];
            for (int step = 0; step < medians.length; step++) {
                Percentile spread = percentiles(column(samples, step));
                int middle = lacksQuantiles ? -1 : setting.levels().indexOf(0.5);
                double[] given = forecast.quantiles(step + 1);
                medians[step] = middle >= 0 && middle < given.length ? given[middle] : spread.evaluate(50);
                quantiles[step] = !lacksQuantiles || Double.isNaN(medians[step])
                        ? given
                        : setting.levels().stream()
                                .mapToDouble(level -> spread.evaluate(100 * level))
                                .toArray();
            }
            boolean moved = IntStream.range(0, Math.min(medians.length, forecast.horizon()))
                    .anyMatch(step ->
                            Math.abs(forecast.point(step + 1) - medians[step]) > 1e-9 * Math.abs(medians[step]));
            summarised
                    .points(medians)
                    .quantiles(quantiles)
                    .note(moved ? "the medians of its trajectories replace its points" : "");
        }
        return summarised
                .samples(picked(samples, Math.min(samples.length, setting.samples())))
                .build();
    }

    /** Returns the percentiles of some values, by R's default rule. */
    public static Percentile percentiles(double[] values) {
        Percentile percentiles = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
        percentiles.setData(values);
        return percentiles;
    }

    /** Returns a forecast with just so many of its own trajectories, which repeat if it has too few. */
    public static Forecast resampled(Forecast forecast, int count) {
        double[][] samples = forecast.samples();
        return forecast.toBuilder()
                .samples(picked(samples, count))
                .note(
                        samples.length < count
                                ? "it gave only " + samples.length + " trajectories, which repeat in samples.csv"
                                : "")
                .build();
    }

    /** Thinning takes one from each of equal runs, at no fixed place, so that it can fall in step with no pattern. */
    private static double[][] picked(double[][] samples, int count) {
        SplittableRandom places = new SplittableRandom(count);
        double[][] picked = new double[count][];
        for (int i = 0; i < count; i++) {
            picked[i] = count >= samples.length
                    ? samples[i % samples.length]
                    : samples[
                            (int) places.nextLong(
                                    (long) i * samples.length / count, (i + 1L) * samples.length / count)];
        }
        return picked;
    }

    /**
     * Returns a forecast with trajectories that follow its quantiles at each horizon, and rise and fall together as a
     * template's do, which is known as the Schaake shuffle. A horizon without quantiles is NaN.
     */
    public static Forecast ranked(Forecast forecast, double[][] template, List<Double> levels) {
        int count = template.length;
        double[] scores = IntStream.range(0, count)
                .mapToDouble(rank -> QuantileFunction.normalScore((rank + 0.5) / count))
                .toArray();
        double[][] samples = new double[count][forecast.horizon()];
        boolean any = false;
        for (int step = 0; step < forecast.horizon(); step++) {
            Optional<QuantileFunction> distribution = QuantileFunction.of(forecast, step + 1, levels);
            any |= distribution.isPresent();
            int[] order = ascending(column(template, step));
            for (int rank = 0; rank < count; rank++) {
                samples[order[rank]][step] =
                        distribution.isPresent() ? distribution.get().at(scores[rank]) : Double.NaN;
            }
        }
        return any
                ? forecast.toBuilder().samples(samples).build()
                : forecast.toBuilder()
                        .note("no trajectories, because it has no intervals")
                        .build();
    }

    /** Returns the positions of some values from the least to the greatest. */
    private static int[] ascending(double[] values) {
        return IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> values[i]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    static double[] column(double[][] rows, int step) {
        return Arrays.stream(rows).mapToDouble(row -> row[step]).toArray();
    }
}
