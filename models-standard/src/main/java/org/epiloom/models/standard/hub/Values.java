package org.epiloom.models.standard.hub;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.epiloom.api.option.InvalidInputException;

/** The quantiles and points that were published for one period. */
final class Values {
    /** Levels that agree to six decimals are one level: files hold 0.15000000000000002 for 0.15. */
    private static final double LEVEL_PRECISION = 1e6;

    private final Map<Double, Double> quantiles = new TreeMap<>();
    private final Map<Output, Double> points = new EnumMap<>(Output.class);

    static double rounded(double level) {
        return Math.rint(level * LEVEL_PRECISION) / LEVEL_PRECISION;
    }

    void add(Published row) {
        Double earlier = row.output() == Output.QUANTILE
                ? quantiles.putIfAbsent(rounded(row.level()), row.value())
                : points.putIfAbsent(row.output(), row.value());
        if (earlier != null && earlier != row.value()) {
            throw new InvalidInputException(
                    row.position(),
                    "an earlier row gives this forecast as " + earlier + ", and this one as " + row.value()
                            + ". Keep one, as by filtering on an age group or scenario");
        }
    }

    /** Returns the median, or failing that the team's own point, or NaN. */
    double point() {
        Double median = quantiles.get(0.5);
        return median != null ? median : points.values().stream().findFirst().orElse(Double.NaN);
    }

    /** Returns the quantiles at all of these levels, or none. */
    double[] quantiles(List<Double> levels) {
        double[] found = levels.stream()
                .mapToDouble(level -> quantiles.getOrDefault(rounded(level), Double.NaN))
                .toArray();
        return Arrays.stream(found).anyMatch(Double::isNaN) ? new double[0] : found;
    }
}
