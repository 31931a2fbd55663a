package org.epiloom.models.auto.network;

import static org.epiloom.models.auto.network.InputList.flag;
import static org.epiloom.models.auto.network.InputList.squash;
import static org.epiloom.models.auto.network.InputList.within;

import java.util.function.ToDoubleFunction;
import org.epiloom.models.auto.network.LogPanel.Place;
import org.epiloom.models.auto.weekly.Step;

/** What the network is shown of the target in all regions together. */
final class SharedInputs {
    static final InputList<LogPanel> INPUTS = new InputList<LogPanel>()
            .include("all regions", SeriesInputs.MOMENTUM, LogPanel::all)
            .include("all regions", SeriesInputs.HEIGHT, LogPanel::all)
            .include("all regions", SeriesInputs.SEASON, LogPanel::all)
            .each("common change", (p, back) -> squash(3 * p.commonChange(back)), 0, 1, 2, 3, 4)
            .add("share rising", p -> mean(p, place -> Math.signum(growth(place))))
            .add("spread of growth", p -> 4 * Math.sqrt(covariance(p, SharedInputs::growth, SharedInputs::growth)))
            .add("spread of height", p -> 2 * Math.sqrt(covariance(p, SharedInputs::height, SharedInputs::height)))
            .add("growth of the highest", SharedInputs::growthOfTheHighest)
            .each("share silent", (p, weeks) -> 2 * mean(p, place -> flag(place.silence() >= weeks)), 1, 2)
            .add("regions", p -> Math.log(Math.max(1, p.peers().size())) / 2 - 1)
            .add("size of the largest", SharedInputs::largest)
            .add("weeks", p -> Math.log(Math.min(p.all().size(), 450) + 1) - 4)
            .add("over a year", p -> flag(p.all().size() > p.all().steps(53)))
            .add("whole numbers", p -> flag(p.signal().areWhole()))
            .add("monthly", p -> 2 * flag(p.signal().step() == Step.MONTH))
            .add("daily counts", p -> flag(p.signal().areDaily() && p.signal().areCounts()))
            .add(
                    "daily levels",
                    p -> 2 * flag(p.signal().areDaily() && !p.signal().areCounts()))
            .each("usual size of a change", SharedInputs::usualChange, 1, 2, 4)
            .add("persistence of the last change", p -> slope(p, (s, back) -> s.change(back, 1)))
            .add("persistence of earlier changes", p -> slope(p, (s, back) -> s.change(back + 1, 2)))
            .add(
                    "persistence of the common change",
                    p -> slope(p, (s, back) -> p.all().change(back, 2)))
            .add(
                    "persistence of a lead",
                    p -> slope(p, (s, back) -> s.change(back, 4) - p.all().change(back, 4)));

    private static final int WEEKS_OF_SLOPES = 40;

    private SharedInputs() {}

    /** Returns a quantity's weighted mean over the regions. */
    static double mean(LogPanel panel, ToDoubleFunction<Place> quantity) {
        double sum = 0;
        double weights = 1e-9;
        for (Place place : panel.peers()) {
            sum += place.weight() * quantity.applyAsDouble(place);
            weights += place.weight();
        }
        return sum / weights;
    }

    private static double growth(Place place) {
        return within(1.5, place.series().smooth(0) - place.series().smooth(2));
    }

    private static double height(Place place) {
        return place.series().level() - Math.log(place.mean() + place.series().offset());
    }

    private static double covariance(LogPanel panel, ToDoubleFunction<Place> x, ToDoubleFunction<Place> y) {
        double meanX = mean(panel, x);
        double meanY = mean(panel, y);
        return mean(panel, place -> (x.applyAsDouble(place) - meanX) * (y.applyAsDouble(place) - meanY));
    }

    /** Small regions turn when the large ones do, so their own counts say little of how far an outbreak has come. */
    private static double largest(LogPanel panel) {
        double level = panel.peers().stream()
                .mapToDouble(place -> place.series().level())
                .max()
                .orElse(0);
        return panel.signal().areWhole() ? Math.min(12, level) / 2 - 3 : 0;
    }

    /** The regions that are furthest into a wave are the first to turn. */
    private static double growthOfTheHighest(LogPanel panel) {
        return squash(4
                * covariance(panel, SharedInputs::height, SharedInputs::growth)
                / (covariance(panel, SharedInputs::height, SharedInputs::height) + 0.05));
    }

    /**
     * The log of the mean size of a region's change over some weeks, against the root of their number. It is the same for
     * all spans in a random walk, falls with the span where reports are noisy, and rises where trends last.
     */
    private static double usualChange(LogPanel panel, int weeks) {
        double size = mean(panel, place -> {
            int changes = Math.max(0, Math.min(WEEKS_OF_SLOPES, place.series().size() - weeks));
            double sum = 0.1;
            for (int back = 0; back < changes; back++) {
                sum += Math.abs(place.series().change(back, weeks)) / Math.sqrt(weeks);
            }
            return sum / (changes + 1);
        });
        return 1.5 * (Math.log(size + 0.01) + 1.7);
    }

    /** How much of something that was known at the time has come true in the two weeks after it, in all regions. */
    private static double slope(LogPanel panel, InputList.Family<LogSeries> predictor) {
        Moments moments = new Moments(0.3);
        for (Place place : panel.peers()) {
            LogSeries series = place.series();
            for (int back = place.silence(); back < Math.min(WEEKS_OF_SLOPES, series.size() - 5); back++) {
                moments.add(predictor.at(series, back + 2), series.change(back, 2), 1);
            }
        }
        return within(3, 2 * moments.slope());
    }
}
