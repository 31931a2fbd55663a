package org.epiloom.models.standard.weekly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Period;
import org.epiloom.api.data.Region;
import org.epiloom.api.data.Series;

/**
 * How much the latest reports are still to rise, learned from how earlier ones were revised. It is a chain ladder by
 * week of age, in which each region's step is drawn towards that of all regions.
 */
final class Backfill {
    private static final int VERSIONS = 12;
    private static final int AGES = 4;
    private static final double WEEKLY_MEMORY = 0.85;

    /** A revision by more than this factor is a correction, and says little about the next one. */
    private static final double LARGEST_STEP = 1.4;

    /** All regions' step counts for as much as this many weeks of a region's own. */
    private static final double POOLED_WEEKS = 1.5;

    /** A week with this count tells half as much as a very large one. */
    private static final double TELLING_COUNT = 30;

    private Backfill() {}

    /** Returns a signal as {@code [region][period]} up to the origin, with the latest periods raised as expected. */
    static double[][] completed(History history, String signal) {
        double[][] values = values(history.regions(), signal, history.size());
        int week = Period.WEEK.days() / history.period().days();
        List<double[][]> versions = new ArrayList<>();
        versions.add(values);
        for (int back = 1; back <= VERSIONS; back++) {
            List<Region> known = history.knownAt(history.size() - 1 - back * week);
            if (known.size() != values.length) {
                break;
            }
            versions.add(values(known, signal, history.size() - back * week));
        }
        if (versions.size() == 1) {
            return values;
        }
        double[][] steps = IntStream.range(0, AGES * week)
                .mapToObj(age -> steps(versions, age))
                .toArray(double[][]::new);
        for (int region = 0; region < values.length; region++) {
            for (int age = 0; age < steps.length; age++) {
                for (int younger = age; younger >= 0; younger -= week) {
                    if (younger < history.size()) {
                        values[region][history.size() - 1 - younger] *= Math.exp(steps[age][region]);
                    }
                }
            }
        }
        return values;
    }

    /** Returns for each region the log of the factor by which a report of some age rises in the following week. */
    private static double[] steps(List<double[][]> versions, int age) {
        int regions = versions.get(0).length;
        double[] sums = new double[regions];
        double[] weights = new double[regions];
        double limit = Math.log(LARGEST_STEP);
        for (int back = 1; back < versions.size(); back++) {
            for (int region = 0; region < regions; region++) {
                double[] earlier = versions.get(back)[region];
                int period = earlier.length - 1 - age;
                double before = period < 0 ? Double.NaN : earlier[period];
                double after = period < 0 ? Double.NaN : versions.get(back - 1)[region][period];
                if (before > 0 && after > 0) {
                    double weight = Math.pow(WEEKLY_MEMORY, back - 1) * after / (after + TELLING_COUNT);
                    sums[region] += weight * Math.max(-limit, Math.min(limit, Math.log(after / before)));
                    weights[region] += weight;
                }
            }
        }
        double pooled = Arrays.stream(sums).sum() / (Arrays.stream(weights).sum() + POOLED_WEEKS);
        return IntStream.range(0, regions)
                .mapToDouble(region -> (sums[region] + POOLED_WEEKS * pooled) / (weights[region] + POOLED_WEEKS))
                .toArray();
    }

    private static double[][] values(List<Region> regions, String signal, int size) {
        return regions.stream()
                .map(region -> region.signal(signal).orElse(Series.ofCounts()))
                .map(series ->
                        IntStream.range(0, size).mapToDouble(series::value).toArray())
                .toArray(double[][]::new);
    }
}
