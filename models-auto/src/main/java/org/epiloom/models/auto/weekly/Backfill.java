package org.epiloom.models.auto.weekly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Region;

/**
 * How much the latest reports are still to rise, learned from how earlier ones were revised. It is a chain ladder by
 * week of age, in which each region's step is drawn towards that of all regions.
 */
final class Backfill {
    private static final int VERSIONS = 12;
    private static final int WEEKS_OF_AGE = 4;
    private static final double WEEKLY_MEMORY = 0.85;

    /** A revision this far from the usual one, on the log scale, is a correction and says little about the next. */
    private static final double ODD_STEP = 0.35;

    /** All regions' step counts for as much as this many weeks of a region's own. */
    private static final double POOLED_WEEKS = 1.5;

    /** A report of this count tells half as much as a very large one. */
    private static final double TELLING_COUNT = 30;

    private Backfill() {}

    /** The change in log(1 + count) of one report from one week to the next. */
    private record Revision(int region, double step, double weight) {}

    /**
     * Returns a signal as {@code [region][period]} up to the origin, with the latest periods raised as
     * expected.
     */
    static double[][] completed(EvenPeriods signal) {
        History history = signal.history();
        double[][] values = signal.read(history.regions(), history.size());
        int week = history.period().perWeek();
        List<double[][]> versions = new ArrayList<>();
        versions.add(values);
        for (int back = 1; back <= VERSIONS; back++) {
            List<Region> known = history.knownAt(history.size() - 1 - back * week);
            if (known.size() != values.length) {
                break;
            }
            versions.add(signal.read(known, history.size() - back * week));
        }
        if (versions.size() == 1) {
            return values;
        }
        double[][] steps = IntStream.range(0, Math.min(history.size(), WEEKS_OF_AGE * week))
                .mapToObj(age -> steps(revisions(versions, age), values.length))
                .toArray(double[][]::new);
        for (int region = 0; region < values.length; region++) {
            for (int age = 0; age < steps.length; age++) {
                double toCome = 0;
                for (int older = age; older < steps.length; older += week) {
                    toCome += steps[older][region];
                }
                double reported = values[region][history.size() - 1 - age];
                values[region][history.size() - 1 - age] = Math.max(0, reported + (reported + 1) * Math.expm1(toCome));
            }
        }
        return values;
    }

    private static List<Revision> revisions(List<double[][]> versions, int age) {
        List<Revision> revisions = new ArrayList<>();
        for (int back = 1; back < versions.size(); back++) {
            double[][] earlier = versions.get(back);
            int period = earlier[0].length - 1 - age;
            for (int region = 0; region < earlier.length && period >= 0; region++) {
                double after = versions.get(back - 1)[region][period];
                double step = Math.log1p(after) - Math.log1p(earlier[region][period]);
                if (after > 0 && Double.isFinite(step)) {
                    double weight = Math.pow(WEEKLY_MEMORY, back - 1) * after / (after + TELLING_COUNT);
                    revisions.add(new Revision(region, step, weight));
                }
            }
        }
        return revisions;
    }

    /** Returns the step that each region's next revision is expected to make. */
    private static double[] steps(List<Revision> revisions, int regions) {
        double usual = new Median()
                .evaluate(revisions.stream().mapToDouble(Revision::step).toArray());
        double[] sums = new double[regions];
        double[] weights = new double[regions];
        for (Revision revision : revisions) {
            sums[revision.region()] +=
                    revision.weight() * Math.max(usual - ODD_STEP, Math.min(usual + ODD_STEP, revision.step()));
            weights[revision.region()] += revision.weight();
        }
        double pooled = Arrays.stream(sums).sum() / (Arrays.stream(weights).sum() + POOLED_WEEKS);
        return IntStream.range(0, regions)
                .mapToDouble(region -> (sums[region] + POOLED_WEEKS * pooled) / (weights[region] + POOLED_WEEKS))
                .toArray();
    }
}
