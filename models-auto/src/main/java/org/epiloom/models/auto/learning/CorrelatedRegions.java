package org.epiloom.models.auto.learning;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.epiloom.models.auto.weekly.Panel;
import org.epiloom.models.auto.weekly.TrendState;

/** The growth of the regions that have moved with a region so far. It stands in for a map, which the data lacks. */
final class CorrelatedRegions {
    /** Only the regions with the most counts can be peers, which keeps the cost linear in the number of regions. */
    private static final int MOST_PEERS = 64;

    private static final double WEEKLY_MEMORY = 0.98;

    /** No difference from all regions counts for as much as this squared correlation. */
    private static final double PRIOR_WEIGHT = 0.2;

    private final Panel panel;
    private final int[] peers;
    private final double[] variances;
    private final double[][] covariances;

    private CorrelatedRegions(Panel panel) {
        this.panel = panel;
        peers = IntStream.range(0, panel.regions())
                .boxed()
                .sorted(Comparator.comparingDouble(region -> -meanCount(panel, region)))
                .limit(MOST_PEERS)
                .mapToInt(Integer::intValue)
                .toArray();
        variances = new double[panel.regions()];
        covariances = new double[panel.regions()][peers.length];
    }

    /** Returns how much faster than all regions a region's peers are growing. */
    static Feature lead(Panel panel) {
        CorrelatedRegions peers = new CorrelatedRegions(panel);
        double[] shared = Consensus.of(panel, TrendState::growth);
        double[][] leads = new double[panel.weeks()][];
        for (int week = 0; week < leads.length; week++) {
            leads[week] = peers.next(week, shared[week]);
        }
        return new Feature(Feature.Scope.OWN, (region, week, track) -> 2 * leads[week][region]);
    }

    private static double meanCount(Panel panel, int region) {
        TrendState track = panel.track(region, panel.weeks() - 1);
        return track == null ? 0 : track.past().mean();
    }

    private double[] next(int week, double sharedGrowth) {
        double[] excess = new double[panel.regions()];
        double[] trusted = new double[panel.regions()];
        for (int region = 0; region < excess.length; region++) {
            TrendState track = panel.track(region, week);
            if (track != null) {
                excess[region] = track.growth() - sharedGrowth;
                trusted[region] = excess[region] * Math.sqrt(1 - Features.noisiness(track));
            }
            variances[region] = WEEKLY_MEMORY * variances[region] + trusted[region] * trusted[region];
        }
        double[] leads = new double[excess.length];
        for (int region = 0; region < excess.length; region++) {
            double weights = PRIOR_WEIGHT;
            for (int i = 0; i < peers.length; i++) {
                double covariance = WEEKLY_MEMORY * covariances[region][i] + trusted[region] * trusted[peers[i]];
                covariances[region][i] = covariance;
                if (peers[i] != region && covariance > 0) {
                    double weight = covariance * covariance / (variances[region] * variances[peers[i]] + 1e-3);
                    weights += weight;
                    leads[region] += weight * excess[peers[i]];
                }
            }
            leads[region] /= weights;
        }
        return leads;
    }
}
