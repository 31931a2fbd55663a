package org.epiloom.models.auto.learning;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epiloom.api.data.Region;
import org.epiloom.models.auto.weekly.Panel;
import org.epiloom.models.auto.weekly.TrendState;

/** The inputs of the learning models, by theme. */
final class Features {
    private static final double DAYS_PER_YEAR = 365.25;
    private static final int WEEKS_FOR_SEASONS = 60;
    private static final int HARMONICS = 2;
    private static final int LONGEST_DELAY = 4;
    private static final double RATIO_MEMORY = 0.75;
    private static final int RATIO_WEEKS = 12;

    /** A report with this variance on the log scale is half noise. */
    private static final double HALF_NOISE = 0.04;

    private Features() {}

    /** How fast the region, its peers and all regions have been growing, and how far that can be believed. */
    static List<Feature> momentum(Panel target) {
        double[] growth = Consensus.of(target, TrendState::growth);
        List<Feature> inputs = changes(target);
        inputs.add(CorrelatedRegions.lead(target));
        inputs.add(Feature.own(track -> track.recent()[0] - track.level()));
        inputs.add(Feature.own(track -> 0.5 * Feature.within(1, track.trimmed())));
        inputs.add(Feature.own(track -> 3 * track.past().trimmed()));
        inputs.add(Feature.own(track -> noisiness(track) * track.growth()));
        inputs.add(Feature.own(track -> 0.2 * noisiness(track)));
        inputs.add(new Feature(Feature.Scope.OWN, (region, week, track) -> noisiness(track) * growth[week]));
        inputs.add(new Feature(Feature.Scope.SHARED, (region, week, track) -> 0.1));
        return inputs;
    }

    /** How high the counts stand against their own past and other regions: waves turn as susceptibles run out. */
    static List<Feature> height(Panel target, List<Region> regions) {
        return Stream.of(
                        Feature.own(track -> 0.5 * track.rise()),
                        Feature.own(track -> 0.2 * track.height()),
                        Feature.own(track -> 0.1 * Math.min(9, Math.exp(track.height()))),
                        Feature.own(track -> 0.5 * track.growth() * Feature.within(2, track.height())),
                        Feature.shared(target, track -> 0.5 * track.rise()),
                        Feature.shared(target, track -> 0.1 * track.height()),
                        perHead(target, regions))
                .map(Feature::asBrake)
                .toList();
    }

    /** The time of year, once more than a year has been seen. After twice as long a second harmonic shapes the season. */
    static List<Feature> season(Panel target, LocalDate lastDay) {
        double weeks = target.weeks() * target.step().weeks();
        double days = target.step().days();
        double firstDay = lastDay.toEpochDay() - days * (target.weeks() - 1);
        IntToDoubleFunction angle = week -> 2 * Math.PI * (firstDay + days * week) / DAYS_PER_YEAR;
        return IntStream.rangeClosed(1, HARMONICS)
                .filter(k -> weeks > k * WEEKS_FOR_SEASONS)
                .boxed()
                .flatMap(k -> Stream.<Feature.Reading>of(
                        (region, week, track) -> Math.sin(k * angle.applyAsDouble(week)),
                        (region, week, track) -> Math.cos(k * angle.applyAsDouble(week))))
                .map(reading -> new Feature(Feature.Scope.SHARED, reading))
                .toList();
    }

    /** Another signal's growth, and the target that it implies at each delay. */
    static List<Feature> leader(Panel target, Panel other) {
        List<Feature> inputs = changes(other);
        inputs.add(new Feature(Feature.Scope.OWN, (region, week, track) -> {
            TrendState leader = other.track(region, week);
            return leader == null ? 0 : 0.5 * Feature.within(1.5, leader.rise() - track.rise());
        }));
        IntStream.rangeClosed(1, LONGEST_DELAY).forEach(delay -> inputs.add(implied(target, other, delay)));
        return inputs;
    }

    /** Returns how much of the latest change is likely to be noise, from 0 to 1. */
    static double noisiness(TrendState track) {
        return track.noise() * track.noise() / (track.noise() * track.noise() + HALF_NOISE);
    }

    private static List<Feature> changes(Panel panel) {
        List<ToDoubleFunction<TrendState>> quantities = List.of(
                TrendState::growth, track -> track.change(0), track -> track.change(1), track -> track.change(2));
        List<Feature> inputs = new ArrayList<>();
        for (ToDoubleFunction<TrendState> quantity : quantities) {
            inputs.add(Feature.of(panel, quantity));
            inputs.add(Feature.shared(panel, quantity));
        }
        return inputs;
    }

    /** The region's count per head against that of all regions, or 0 without a population. */
    private static Feature perHead(Panel target, List<Region> regions) {
        double[] people = regions.stream()
                .mapToDouble(region -> region.population().orElse(0))
                .toArray();
        double[] counts = new double[target.weeks()];
        double[] heads = new double[target.weeks()];
        for (int region = 0; region < people.length; region++) {
            for (int week = 0; week < counts.length; week++) {
                TrendState track = target.track(region, week);
                if (track != null && people[region] > 0) {
                    counts[week] += Math.exp(track.level());
                    heads[week] += people[region];
                }
            }
        }
        return new Feature(
                Feature.Scope.OWN,
                (region, week, track) -> people[region] > 0
                        ? 0.2 * Feature.within(3, track.level() - Math.log(people[region] * counts[week] / heads[week]))
                        : 0);
    }

    /** The change in the target 2 weeks on, if it keeps its recent ratio to the other signal some weeks earlier. */
    private static Feature implied(Panel target, Panel other, int delay) {
        return new Feature(Feature.Scope.OWN, (region, week, track) -> {
            TrendState latest = other.track(region, week);
            if (latest == null) {
                return 0;
            }
            double followed = 0;
            double led = 0;
            for (int earlier = Math.max(0, week - RATIO_WEEKS); earlier <= week; earlier++) {
                TrendState follower = target.track(region, earlier);
                TrendState leader = other.track(region, earlier);
                if (follower != null && leader != null) {
                    followed = RATIO_MEMORY * followed + Math.exp(follower.recent()[0]);
                    led = RATIO_MEMORY * led + Math.exp(leader.recent()[delay]);
                }
            }
            return Feature.within(
                    1.5, Math.log(followed / led) + latest.recent()[Math.max(0, delay - 2)] - track.level());
        });
    }
}
