package org.epiloom.models.standard.baseline;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Period;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.SkipException;

/** The target's reports, as the baseline reads them: counts as rates, and levels as they are. */
final class TargetSeries {
    /** How many reports on each side of a correction are searched for the excess that it undoes. */
    private static final int LEAST_REACH = 3;

    private final History history;
    private final boolean areCounts;
    private final int averaged;
    private final double floor;
    private final List<Report> reports;
    private final List<Report> unrepaired;
    /** How many reports there are up to each index. */
    private final int[] reportsBy;

    /**
     * One count or level.
     *
     * @param span how many periods it covers, up to its index
     * @param exposure their length, in periods of the usual length
     */
    private record Report(int index, int span, double exposure, double rate) {
        Report withRate(double other) {
            return new Report(index, span, exposure, other);
        }
    }

    TargetSeries(History history, String target) {
        Series series = history.region().signal(target).orElseThrow(() -> new SkipException("needs " + target));
        this.history = history;
        areCounts = series.kind() != Series.Kind.CURRENT;
        averaged = areCounts ? history.period().perWeek() : 1;
        reports = reports(series);
        unrepaired = reports(series.asReported());
        reportsBy = new int[history.size()];
        reports.forEach(report -> reportsBy[report.index] = 1);
        Arrays.setAll(reportsBy, i -> reportsBy[i] + (i > 0 ? reportsBy[i - 1] : 0));
        floor = !areCounts && reports.stream().anyMatch(report -> report.rate < 0) ? Double.NEGATIVE_INFINITY : 0;
    }

    private List<Report> reports(Series series) {
        List<Report> all = new ArrayList<>();
        for (int i = 0; i < history.size(); i++) {
            int span = series.span(i);
            if (span > 0) {
                double exposure = 0;
                for (int covered = i - span + 1; covered <= i; covered++) {
                    exposure += length(covered);
                }
                all.add(new Report(i, span, exposure, series.overSpan(i) / exposure));
            }
        }
        return all;
    }

    /** Returns the least value that the target can have. */
    double floor() {
        return floor;
    }

    /** Returns what turns a rate into a period's value. It is 1, except for a month's count. */
    double length(int index) {
        Period period = history.period();
        return areCounts && period == Period.MONTH ? (double) period.days(history.date(index)) / period.days() : 1;
    }

    /** Returns the last index up to this one from which a rate can be read, or -1. */
    int latest(int index) {
        for (int i = index < 0 ? -1 : reportsBy[index] - 1; i >= 0; i--) {
            if (!Double.isNaN(rateAt(reports.get(i).index))) {
                return reports.get(i).index;
            }
        }
        return -1;
    }

    /**
     * Returns the mean rate of the periods up to a report, from that report and earlier ones alone. It takes 7 days of
     * daily counts, to even out the weekdays, and otherwise one period.
     */
    double rateAt(int index) {
        int known = reportsBy[index];
        double sum = 0;
        int periods = 0;
        for (Report report : settled(reports.subList(Math.max(0, known - averaged - reach()), known))) {
            int within = Math.min(report.span, report.index - (index - averaged));
            if (within > 0 && !Double.isNaN(report.rate)) {
                sum += within * report.rate;
                periods += within;
            }
        }
        return periods == 0 ? Double.NaN : sum / periods;
    }

    /** Returns the sizes of the changes of rate between neighbouring reports before any repair, from an index on. */
    double[] changesFrom(int start) {
        List<Report> all = settled(unrepaired);
        return IntStream.range(1, all.size())
                .filter(i ->
                        all.get(i - 1).index >= start && all.get(i - 1).index == all.get(i).index - all.get(i).span)
                .mapToDouble(i -> Math.abs(all.get(i).rate - all.get(i - 1).rate))
                .filter(Double::isFinite)
                .toArray();
    }

    private int reach() {
        return Math.max(LEAST_REACH, averaged);
    }

    /**
     * Takes the corrections out. One that is about as far below the usual rate as a report near it is above, as after a
     * mistyped total, shares its mean with that report. Any other says nothing of its own period.
     */
    private List<Report> settled(List<Report> given) {
        List<Report> all = new ArrayList<>(given);
        for (int i = 0; i < given.size(); i++) {
            if (all.get(i).rate < floor) {
                int from = Math.max(0, i - reach());
                settle(all.subList(from, Math.min(all.size(), i + reach() + 1)), i - from);
            }
        }
        return all;
    }

    private void settle(List<Report> near, int at) {
        Report correction = near.get(at);
        List<Report> others = near.stream()
                .filter(report -> report.rate >= 0)
                .sorted((one, other) -> Double.compare(one.rate, other.rate))
                .toList();
        near.set(at, correction.withRate(Double.NaN));
        if (others.size() < 2) {
            return;
        }
        Report highest = others.get(others.size() - 1);
        double usual = others.get((others.size() - 1) / 2).rate;
        double excess = (highest.rate - usual) * highest.exposure;
        double deficit = (usual - correction.rate) * correction.exposure;
        if (excess > deficit / 2 && excess < deficit * 2) {
            double mean = Math.max(0, usual + (excess - deficit) / (highest.exposure + correction.exposure));
            near.set(near.indexOf(highest), highest.withRate(mean));
            near.set(at, correction.withRate(mean));
        } else if (usual == 0 && averaged > 1) {
            // Where most days have no report, leaving this one out would raise the week's mean.
            near.set(at, correction.withRate(0));
        }
    }
}
