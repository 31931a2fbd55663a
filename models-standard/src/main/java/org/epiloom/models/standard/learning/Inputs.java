package org.epiloom.models.standard.learning;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.epiloom.models.standard.weekly.Panel;
import org.epiloom.models.standard.weekly.Track;

/** The inputs of the learning models, by theme. */
final class Inputs {
    private static final double DAYS_PER_YEAR = 365.25;
    private static final int WEEKS_FOR_SEASONS = 60;
    private static final double RATIO_MEMORY = 0.75;
    private static final int RATIO_WEEKS = 12;

    private Inputs() {}

    /** How fast the region and all regions have been growing. */
    static List<Input> momentum(Panel target) {
        Consensus all = new Consensus(target);
        double[] growth = all.of(Track::growth);
        List<Input> inputs = new ArrayList<>(changes(target));
        inputs.add(Input.own(track -> track.recent()[0] - track.level()));
        inputs.add(Input.own(track -> 0.5 * Input.within(1, track.trimmed())));
        inputs.add(Input.own(track -> noisiness(track) * track.growth()));
        inputs.add(Input.own(track -> 0.2 * noisiness(track)));
        inputs.add(new Input(false, (region, week, track) -> noisiness(track) * growth[week]));
        inputs.add(new Input(true, (region, week, track) -> 0.1));
        return inputs;
    }

    /** How high the counts stand against their own past. */
    static List<Input> height(Panel target) {
        Consensus all = new Consensus(target);
        return List.of(
                Input.own(track -> 0.5 * (track.level() - track.slow())),
                Input.own(track -> 0.2 * (track.level() - track.mean())),
                Input.own(track -> 0.1 * Math.min(9, Math.exp(track.level() - track.mean()))),
                Input.own(track -> 0.5 * track.growth() * Input.within(2, track.level() - track.mean())),
                Input.shared(all.of(track -> 0.5 * (track.level() - track.slow()))),
                Input.shared(all.of(track -> 0.1 * (track.level() - track.mean()))));
    }

    /** The time of year, once more than a year has been seen. */
    static List<Input> season(Panel target, LocalDate lastDay) {
        if (target.weeks() <= WEEKS_FOR_SEASONS) {
            return List.of();
        }
        double[] angles = IntStream.range(0, target.weeks())
                .mapToDouble(week -> 2
                        * Math.PI
                        * (double)
                                lastDay.minusWeeks(target.weeks() - 1L - week).toEpochDay()
                        / DAYS_PER_YEAR)
                .toArray();
        return List.of(
                Input.shared(Arrays.stream(angles)
                        .map(angle -> 0.3 * Math.sin(angle))
                        .toArray()),
                Input.shared(Arrays.stream(angles)
                        .map(angle -> 0.3 * Math.cos(angle))
                        .toArray()));
    }

    /** Another signal's growth, and the target that it implies at each delay of up to 4 weeks. */
    static List<Input> leader(Panel target, Panel other) {
        List<Input> inputs = new ArrayList<>(changes(other));
        for (int delay = 1; delay <= 4; delay++) {
            int weeks = delay;
            inputs.add(new Input(false, (region, week, track) -> implied(target, other, region, week, weeks)));
        }
        return inputs;
    }

    /** Returns how much of the latest change is likely to be noise, from 0 to 1. */
    static double noisiness(Track track) {
        return track.noise() * track.noise() / (track.noise() * track.noise() + 0.04);
    }

    private static List<Input> changes(Panel panel) {
        List<ToDoubleFunction<Track>> quantities =
                List.of(Track::growth, track -> track.change(0), track -> track.change(1), track -> track.change(2));
        List<Input> inputs = new ArrayList<>();
        for (ToDoubleFunction<Track> quantity : quantities) {
            inputs.add(new Input(false, (region, week, unused) -> {
                Track track = panel.track(region, week);
                return track == null ? 0 : quantity.applyAsDouble(track);
            }));
            inputs.add(Input.shared(new Consensus(panel).of(quantity)));
        }
        return inputs;
    }

    private static double implied(Panel target, Panel other, int region, int week, int delay) {
        double followers = 0;
        double leaders = 0;
        for (int earlier = Math.max(0, week - RATIO_WEEKS); earlier <= week; earlier++) {
            Track follower = target.track(region, earlier);
            Track leader = other.track(region, earlier);
            if (follower != null && leader != null) {
                followers = RATIO_MEMORY * followers + Math.exp(follower.recent()[0]);
                leaders = RATIO_MEMORY * leaders + Math.exp(leader.recent()[delay]);
            }
        }
        Track follower = target.track(region, week);
        Track leader = other.track(region, week);
        return follower == null || leader == null
                ? 0
                : Input.within(
                        1.5,
                        Math.log(followers / leaders) + leader.recent()[Math.max(0, delay - 2)] - follower.level());
    }
}
