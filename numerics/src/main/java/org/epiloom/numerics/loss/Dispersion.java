package org.epiloom.numerics.loss;

/**
 * Estimates a negative binomial's k from counts alone, so that the loss stays the same function throughout a fit.
 *
 * <p>Of three neighbouring counts with the sum s, the middle one is beta-binomial with the mean s / 3 and the variance
 * (2s / 9)(1 + (s - 1) rho), where rho = 1 / (3k + 1). That holds whatever their mean, and a linear trend cancels.
 */
final class Dispersion {
    private static final double SMALLEST = 0.1;
    private static final int REWEIGHTINGS = 10;

    private Dispersion() {}

    /** Returns k, which is infinite for counts that scatter no more than Poisson counts. */
    static double of(double[] counts) {
        double rho = 1;
        for (int i = 0; i < REWEIGHTINGS; i++) {
            rho = correlation(counts, rho);
        }
        return Math.max(SMALLEST, (1 / rho - 1) / 3);
    }

    /** Regresses the excess variance on s - 1, with the weights that suit an earlier estimate. */
    private static double correlation(double[] counts, double earlier) {
        double excess = 0;
        double exposure = 0;
        for (int i = 1; i + 1 < counts.length; i++) {
            double sum = counts[i - 1] + counts[i] + counts[i + 1];
            if (sum > 1) {
                double weight = (sum - 1) / Math.pow(1 + (sum - 1) * earlier, 2);
                excess += weight * (Math.pow(counts[i] - sum / 3, 2) / (2 * sum / 9) - 1);
                exposure += weight * (sum - 1);
            }
        }
        return excess > 0 ? excess / exposure : 0;
    }
}
