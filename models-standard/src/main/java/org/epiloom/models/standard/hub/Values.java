package org.epiloom.models.standard.hub;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.jspecify.annotations.Nullable;

/** The quantiles, points and samples that were published for one period. */
final class Values {
    /** Levels that agree to six decimals are one level: files hold 0.15000000000000002 for 0.15. */
    private static final double LEVEL_PRECISION = 1e6;

    private static final double[] NONE = {};

    /** Quantiles by their level's key, and points by keys below zero. */
    private final KeyedNumbers summaries = new KeyedNumbers();

    private @Nullable KeyedNumbers samples;

    static int key(double level) {
        return (int) Math.rint(level * LEVEL_PRECISION);
    }

    static double level(int key) {
        return key / LEVEL_PRECISION;
    }

    private static int key(Output point) {
        return switch (point) {
            case MEDIAN -> -1;
            case POINT -> -2;
            default -> -3;
        };
    }

    /**
     * Adds a value, and returns the one that stands, which differs if an earlier row gave another.
     *
     * @param key that of a quantile's level, or a sample's number
     */
    double add(Output output, int key, double value) {
        if (output != Output.SAMPLE) {
            return summaries.putIfAbsent(output == Output.QUANTILE ? key : key(output), value);
        }
        if (samples == null) {
            samples = new KeyedNumbers();
        }
        return samples.putIfAbsent(key, value);
    }

    /** Returns the median, or failing that the team's own point, or NaN. */
    double point() {
        double median = summaries.get(key(0.5));
        median = Double.isNaN(median) ? summaries.get(key(Output.MEDIAN)) : median;
        if (Double.isNaN(median) && samples != null) {
            return quantilesOf(samples, List.of(0.5))[0];
        }
        return Stream.of(median, summaries.get(key(Output.POINT)), summaries.get(key(Output.MEAN)))
                .filter(point -> !point.isNaN())
                .findFirst()
                .orElse(Double.NaN);
    }

    /** Returns the published quantiles at all of these levels, or none. */
    double[] quantiles(List<Double> levels) {
        double[] found =
                levels.stream().mapToDouble(level -> summaries.get(key(level))).toArray();
        return Arrays.stream(found).anyMatch(Double::isNaN) ? NONE : found;
    }

    /** Returns the quantiles of the samples, or none. */
    double[] sampleQuantiles(List<Double> levels) {
        return samples == null ? NONE : quantilesOf(samples, levels);
    }

    Optional<KeyedNumbers> samples() {
        return Optional.ofNullable(samples);
    }

    void compact(Map<IntBuffer, int[]> sharedKeys) {
        summaries.compact(sharedKeys);
        samples().ifPresent(found -> found.compact(sharedKeys));
    }

    /** By the rule that is the default in R and NumPy. */
    private static double[] quantilesOf(KeyedNumbers samples, List<Double> levels) {
        Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
        percentile.setData(samples.numbers());
        return levels.stream()
                .mapToDouble(level -> percentile.evaluate(100 * level))
                .toArray();
    }
}
