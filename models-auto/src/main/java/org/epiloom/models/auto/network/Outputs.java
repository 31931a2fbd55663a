package org.epiloom.models.auto.network;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.special.Erf;

/** What the network's outputs mean: for each lead, quantiles of the change on the log scale. */
public final class Outputs {
    /** The steps from the origin to the end of the week that is forecast. The first two are for daily data alone. */
    public static final List<Double> LEADS = List.of(1 / 7.0, 4 / 7.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0, 12.0);

    public static final List<Double> LEVELS = List.of(0.01, 0.025, 0.1, 0.2, 0.35, 0.5, 0.65, 0.8, 0.9, 0.975, 0.99);
    public static final int SIZE = LEADS.size() * LEVELS.size();

    private static final double[] PROBITS =
            LEVELS.stream().mapToDouble(Outputs::probit).toArray();

    private Outputs() {}

    /** Returns the standard normal quantile. */
    public static double probit(double level) {
        return Math.sqrt(2) * Erf.erfInv(2 * level - 1);
    }

    /** Returns the change for which an output of 1 stands at a lead, so that all outputs are of a like size. */
    public static double scale(int lead) {
        return 0.5 * Math.sqrt(LEADS.get(lead));
    }

    /** Returns the changes at one lead, put in order. */
    static double[] quantiles(float[] outputs, int lead) {
        double[] quantiles = new double[LEVELS.size()];
        Arrays.setAll(quantiles, level -> scale(lead) * outputs[lead * quantiles.length + level]);
        Arrays.sort(quantiles);
        return quantiles;
    }

    /** Returns the quantile at any level, given as its probit, along straight lines on that scale. */
    static double interpolate(double[] quantiles, double probit) {
        int below = 0;
        while (below < PROBITS.length - 2 && PROBITS[below + 1] <= probit) {
            below++;
        }
        double share = (probit - PROBITS[below]) / (PROBITS[below + 1] - PROBITS[below]);
        return quantiles[below] + share * (quantiles[below + 1] - quantiles[below]);
    }
}
