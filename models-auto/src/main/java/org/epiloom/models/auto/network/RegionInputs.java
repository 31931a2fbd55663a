package org.epiloom.models.auto.network;

import static org.epiloom.models.auto.network.InputList.flag;
import static org.epiloom.models.auto.network.InputList.squash;
import static org.epiloom.models.auto.network.InputList.within;

import java.util.Arrays;
import java.util.List;
import org.epiloom.api.data.Region;
import org.epiloom.models.auto.network.LogPanel.Place;

/** What the network is shown of the target in one region, by itself and beside the others. */
final class RegionInputs {
    private static final int WEEKS_OF_LIKENESS = 40;
    private static final int LEADS = 4;

    private static final InputList<View> INPUTS = new InputList<View>()
            .include("region", SeriesInputs.MOMENTUM, View::series)
            .include("region", SeriesInputs.HEIGHT, View::series)
            .include("region", SeriesInputs.SEASON, View::series)
            .each("missing", (v, back) -> 2 * flag(Double.isNaN(v.reported(back))), 0, 1, 2)
            .add("silence", v -> Math.log1p(Math.min(26, v.place.silence())))
            .add("size", v -> v.isCounted() ? Math.min(9, v.series().level()) / 2 - 2 : 0)
            .add(
                    "smallness",
                    v -> 3
                            * Math.sqrt((v.isCounted() ? 1 : v.series().offset())
                                    / Math.exp(v.series().level())))
            .add("per head", View::perHead)
            .add("age", v -> Math.log(Math.min(v.series().size(), 450) + 1) - 4)
            .each("zeros", (v, weeks) -> v.zeros(weeks) * 2 / Math.sqrt(weeks), 1, 3, 13)
            .each("lead of like regions", (v, back) -> squash(4 * v.leads[back]), 0, 1, 2, 3)
            .each("below its share", View::belowShare, 4, 8, 16, 40);

    private final LogPanel panel;
    private final List<Region> regions;
    private final double[][] peersPatterns;
    private final double amountPerHead;

    RegionInputs(LogPanel panel, List<Region> regions) {
        this.panel = panel;
        this.regions = regions;
        peersPatterns = panel.peers().stream().map(this::pattern).toArray(double[][]::new);
        amountPerHead = SharedInputs.mean(
                        panel, p -> flag(people(p) > 0) * Math.exp(p.series().level()) / p.weight())
                / SharedInputs.mean(panel, p -> people(p) / p.weight());
    }

    static List<String> names() {
        return INPUTS.names();
    }

    void read(Place place, float[] values, int start) {
        INPUTS.read(new View(place), values, start);
    }

    private double people(Place place) {
        return regions.get(place.region()).population().orElse(0);
    }

    /** Returns how a region's growth has differed from that of all, as a vector of length 1. */
    private double[] pattern(Place place) {
        LogSeries own = place.series();
        LogSeries all = panel.all();
        double[] pattern = new double[WEEKS_OF_LIKENESS];
        double squares = 0.01;
        for (int back = 0; back < pattern.length; back++) {
            pattern[back] =
                    within(1, own.smooth(back) - own.smooth(back + 2) - all.smooth(back) + all.smooth(back + 2));
            squares += pattern[back] * pattern[back];
        }
        double length = Math.sqrt(squares);
        Arrays.setAll(pattern, back -> pattern[back] / length);
        return pattern;
    }

    /** Returns how much faster than all regions those that move like this one grew in each of the last weeks. */
    private double[] leadsOfLikeRegions(Place place) {
        double[] pattern = pattern(place);
        double[] leads = new double[LEADS];
        double weights = 0.02;
        for (int i = 0; i < peersPatterns.length; i++) {
            Place peer = panel.peers().get(i);
            double likeness = 0;
            for (int back = 0; back < pattern.length; back++) {
                likeness += pattern[back] * peersPatterns[i][back];
            }
            if (likeness > 0 && peer.region() != place.region() && peer.silence() == 0) {
                double weight = likeness * likeness * likeness;
                weights += weight;
                for (int back = 0; back < LEADS; back++) {
                    leads[back] += weight
                            * within(
                                    0.7,
                                    peer.series().change(back, 1) - panel.all().change(back, 1));
                }
            }
        }
        for (int back = 0; back < LEADS; back++) {
            leads[back] /= weights;
        }
        return leads;
    }

    private final class View {
        private final Place place;
        private final double[] leads;

        View(Place place) {
            this.place = place;
            leads = leadsOfLikeRegions(place);
        }

        LogSeries series() {
            return place.series();
        }

        boolean isCounted() {
            return panel.signal().areWhole();
        }

        double reported(int back) {
            return panel.reported(place.region(), back);
        }

        double zeros(int weeks) {
            int zeros = 0;
            for (int back = 0; back < weeks; back++) {
                zeros += reported(back) == 0 ? 1 : 0;
            }
            return zeros;
        }

        double perHead() {
            return isCounted() && people(place) > 0 && Double.isFinite(amountPerHead)
                    ? squash(series().level() - Math.log(amountPerHead * people(place)))
                    : 0;
        }

        /** How far the region would rise if it went back to its share of all regions over some weeks. */
        double belowShare(int weeks) {
            int known = Math.min(weeks, series().size());
            LogSeries all = panel.all();
            return squash(2 * (series().logMean(0, known) - all.logMean(0, known) + all.level() - series().level()));
        }
    }
}
