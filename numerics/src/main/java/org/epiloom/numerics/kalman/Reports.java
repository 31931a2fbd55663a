package org.epiloom.numerics.kalman;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Region;
import org.epiloom.api.data.Series;
import org.epiloom.api.filter.StateSpaceModel;
import org.epiloom.numerics.statistics.Sample;

/** A model's reports as the filter reads them. The latest is corrected by how first reports were revised before. */
final class Reports {
    /** Revisions are measured over this many of the latest periods. */
    private static final int RECENT = 10;

    /** A zero is taken for a missed report after one at least this large, and until the next one that is not zero. */
    private static final double NEVER_ZERO = 25;

    /** As {@code [channel][step]}, with NaN for none. */
    private final double[][] values;

    /** The variance that a revision to come adds to the log of the latest report. */
    private final double[] revisionVariances;

    private final int origin;

    private Reports(StateSpaceModel model) {
        origin = model.origin();
        values = new double[model.channels().size()][origin + 1];
        revisionVariances = new double[values.length];
        for (int channel = 0; channel < values.length; channel++) {
            double last = 0;
            int zeros = 0;
            for (int step = 0; step <= origin; step++) {
                double report = model.report(step, channel);
                if (report == 0 && model.hasWeekdays(channel) && isZeroEveryWeek(model, channel, step)) {
                    values[channel][step] = 0;
                    continue;
                }
                zeros = report == 0 ? zeros + 1 : Double.isNaN(report) ? zeros : 0;
                values[channel][step] =
                        report == 0 && model.distribution(channel).isOfCounts() && last >= NEVER_ZERO && zeros <= 2
                                ? Double.NaN
                                : report;
                last = report > 0 ? report : last;
            }
        }
    }

    /** Returns whether most of the same weekdays within three weeks of a day are zero too. */
    private static boolean isZeroEveryWeek(StateSpaceModel model, int channel, int step) {
        return IntStream.of(-21, -14, -7, 7, 14, 21)
                        .map(days -> step + days)
                        .filter(other -> other >= 0 && other <= model.origin())
                        .mapToDouble(other -> model.report(other, channel))
                        .filter(Double::isFinite)
                        .map(report -> report == 0 ? 1 : 0)
                        .average()
                        .orElse(0)
                > 0.5;
    }

    /** Returns each model's reports. A region's revisions are weighed with those of all regions. */
    static List<Reports> of(History history, List<StateSpaceModel> models) {
        List<Map<String, Region>> versions = IntStream.rangeClosed(1, RECENT)
                .mapToObj(back -> history.knownAt(history.size() - 1 - back).stream()
                        .collect(Collectors.toMap(Region::name, region -> region)))
                .toList();
        Map<String, Map<String, double[]>> revisions = new HashMap<>();
        for (StateSpaceModel model : models) {
            for (StateSpaceModel.Channel channel : model.channels()) {
                revisions
                        .computeIfAbsent(channel.signal(), signal -> new HashMap<>())
                        .put(channel.region(), revisions(history, versions, channel));
            }
        }
        Map<String, Sample> pooled = new HashMap<>();
        revisions.forEach((signal, byRegion) -> pooled.put(
                signal,
                new Sample(byRegion.values().stream()
                        .flatMapToDouble(Arrays::stream)
                        .toArray())));
        return models.stream()
                .map(model -> {
                    Reports reports = new Reports(model);
                    for (int i = 0; i < model.channels().size(); i++) {
                        StateSpaceModel.Channel channel = model.channels().get(i);
                        reports.correct(
                                i,
                                Objects.requireNonNull(revisions
                                        .getOrDefault(channel.signal(), Map.of())
                                        .get(channel.region())),
                                Objects.requireNonNull(pooled.get(channel.signal())));
                    }
                    return reports;
                })
                .toList();
    }

    /** Returns the log of each recent report over its first version. */
    private static double[] revisions(
            History history, List<Map<String, Region>> versions, StateSpaceModel.Channel channel) {
        Series now = history.regions().stream()
                .filter(region -> region.name().equals(channel.region()))
                .findFirst()
                .flatMap(region -> region.signal(channel.signal()))
                .orElse(Series.ofCounts());
        return IntStream.range(0, versions.size())
                .mapToDouble(i -> {
                    int index = history.size() - 2 - i;
                    double first = Optional.ofNullable(versions.get(i).get(channel.region()))
                            .flatMap(region -> region.signal(channel.signal()))
                            .orElse(Series.ofCounts())
                            .value(index);
                    return first > 0 && now.value(index) > 0 ? Math.log(now.value(index) / first) : Double.NaN;
                })
                .filter(Double::isFinite)
                .toArray();
    }

    private void correct(int channel, double[] own, Sample all) {
        if (own.length > 0) {
            double typical = (own.length * new Sample(own).quantile(0.5) + 3 * all.quantile(0.5)) / (own.length + 3);
            double spread = Arrays.stream(own)
                    .map(revision -> Math.min(0.5, Math.abs(revision - typical)))
                    .average()
                    .orElseThrow();
            values[channel][origin] *= Math.exp(typical);
            revisionVariances[channel] = Math.PI / 2 * spread * spread;
        }
    }

    /** Returns whether daily reports had a zero that was passed over on one weekday in each of the last three weeks. */
    boolean missesAWeekday(StateSpaceModel model, int channel) {
        return origin >= 21
                && model.date(origin - 1).plusDays(1).equals(model.date(origin))
                && IntStream.rangeClosed(origin - 6, origin).anyMatch(step -> IntStream.of(step, step - 7, step - 14)
                        .allMatch(day -> model.report(day, channel) == 0 && Double.isNaN(values[channel][day])));
    }

    double value(int step, int channel) {
        return values[channel][step];
    }

    double revisionVariance(int step, int channel) {
        return step == origin ? revisionVariances[channel] : 0;
    }
}
