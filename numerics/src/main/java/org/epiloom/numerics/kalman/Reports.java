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

    /** After a report at least this large, the first few zeros are taken for missed reports. */
    private static final double NEVER_ZERO = 25;

    private static final int MOST_MISSED = 2;

    /** After this many such reports in a row, daily reports may pause for so many days, as they do over Christmas. */
    private static final int STEADY = 7;

    private static final int LONGEST_PAUSE = 14;

    /** In this many weeks in a row, a zero on one weekday is a habit. */
    private static final int HABIT = 3;

    /** As {@code [channel][step]}, with NaN for none. */
    private final double[][] values;

    /** The variance that a revision to come adds to the log of the latest report. */
    private final double[] revisionVariances;

    /** How many zeros end a channel's reports, if they come suddenly and are more than a few. */
    private final int[] stopped;

    private final int origin;

    private Reports(StateSpaceModel model) {
        origin = model.origin();
        values = new double[model.channels().size()][origin + 1];
        revisionVariances = new double[values.length];
        stopped = new int[values.length];
        for (int channel = 0; channel < values.length; channel++) {
            double last = 0;
            int steady = 0;
            int zeros = 0;
            for (int step = 0; step <= origin; step++) {
                double report = model.report(step, channel);
                zeros = report == 0 ? zeros + 1 : Double.isNaN(report) ? zeros : 0;
                boolean missed = report == 0
                        && model.distribution(channel).isOfCounts()
                        && last >= NEVER_ZERO
                        && (zeros <= MOST_MISSED
                                || (steady >= STEADY
                                        && zeros <= LONGEST_PAUSE
                                        && isDaily(model)
                                        && !isZeroEveryWeek(model, channel, step)));
                values[channel][step] = missed ? Double.NaN : report;
                if (report > 0) {
                    last = report;
                    steady = report >= NEVER_ZERO ? steady + 1 : 0;
                }
            }
            boolean usual = zeros <= MOST_MISSED || (zeros < 7 && isZeroEveryWeek(model, channel, origin));
            stopped[channel] = steady >= STEADY && !usual ? zeros : 0;
        }
    }

    private static boolean isDaily(StateSpaceModel model) {
        return model.origin() > 0 && model.date(0).plusDays(1).equals(model.date(1));
    }

    /** Returns whether most of the same weekdays within three weeks of a day are zero too. */
    private static boolean isZeroEveryWeek(StateSpaceModel model, int channel, int step) {
        return isDaily(model)
                && IntStream.of(-21, -14, -7, 7, 14, 21)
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

    /** Returns what the user should know of how a channel's zeros were read, or empty text. */
    String note(StateSpaceModel model, int channel) {
        String signal = model.channels().get(channel).signal();
        if (stopped[channel] > 0) {
            return signal + " fell suddenly to 0 for its last " + stopped[channel] + " reports. "
                    + (Double.isNaN(values[channel][origin])
                            ? "They were taken for missed reports, so the forecast is too high if they are true"
                            : "They were taken as true, so the forecast is too low if reporting has stopped. If it has, leave those cells empty");
        }
        if (model.hasWeekdays(channel)) {
            return missesAWeekday(model, channel, 0)
                    ? signal
                            + " is 0 on the same weekday in only some of the weeks. Those zeros were taken for missed reports,"
                            + " and the weekdays' factors mix two patterns. Begin the training window after the change, or use period: week"
                    : "";
        }
        return missesAWeekday(model, channel, origin - 6)
                ? "the zeros that " + signal
                        + " has every week were taken for missed reports, so those days are forecast like any other. Set weekdays: true, or use period: week"
                : "";
    }

    /** Returns whether a zero was passed over on a day from some step on, and on that weekday in the weeks before it too. */
    private boolean missesAWeekday(StateSpaceModel model, int channel, int from) {
        return isDaily(model)
                && IntStream.rangeClosed(Math.max(from, 7 * (HABIT - 1)), origin)
                        .anyMatch(step -> IntStream.range(0, HABIT)
                                .map(weeks -> step - 7 * weeks)
                                .allMatch(
                                        day -> model.report(day, channel) == 0 && Double.isNaN(values[channel][day])));
    }

    double value(int step, int channel) {
        return values[channel][step];
    }

    double revisionVariance(int step, int channel) {
        return step == origin ? revisionVariances[channel] : 0;
    }
}
