package org.epiloom.engine.fit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.epiloom.api.observation.Distribution;
import org.epiloom.engine.observation.ReportDistribution;

/** Observations under a distribution. Its residuals are the deviance residuals. */
final class DensityLikelihood extends SeriesLikelihood {
    /** Makes a case where the model expects none very unlikely, but not impossible. */
    private static final double FLOOR = 1e-10;

    /** The slope of a smaller residual is its limit at zero. */
    private static final double NEAR = 1e-3;

    /** The residual of each report beyond what a binomial could give, so that a search finds its way back. */
    private static final double IMPOSSIBLE = 1e3;

    private final ReportDistribution distribution;
    private final double constant;

    /** A report after a gap in running totals is the sum of several, and scatters as that sum does. */
    private final double[] spreadFactors;

    DensityLikelihood(ObservedSeries observed, Distribution family) {
        super(observed);
        distribution = new ReportDistribution(family);
        constant = Arrays.stream(observed.values()).map(distribution::constant).sum();
        spreadFactors = IntStream.range(0, observed.size())
                .mapToDouble(i -> distribution.spreadFactor(observed.lasts()[i] - observed.firsts()[i] + 1))
                .toArray();
    }

    private double mean(int i) {
        return distribution.family() == Distribution.NORMAL ? means[i] : Math.max(means[i], 0) + FLOOR;
    }

    private double spread(int i) {
        return distribution.family() == Distribution.BINOMIAL
                ? Math.max(spreads[i], 0) + 2 * FLOOR
                : spreads[i] * spreadFactors[i];
    }

    private double excess(int i) {
        return distribution.family() == Distribution.BINOMIAL ? observed.values()[i] - spread(i) + FLOOR : 0;
    }

    private double residual(int i) {
        double report = observed.values()[i];
        if (excess(i) > 0) {
            byMean[i] = 0;
            bySpread[i] = IMPOSSIBLE;
            return -IMPOSSIBLE * (1 + excess(i));
        }
        double best = distribution.kernel(report, report, spread(i));
        double bestBySpread = distribution.bySpread;
        double residual = Math.copySign(
                Math.sqrt(Math.max(0, 2 * (best - distribution.kernel(report, mean(i), spread(i))))), mean(i) - report);
        boolean near = Math.abs(residual) < NEAR;
        byMean[i] = near
                ? 1 / Math.sqrt(Math.max(distribution.variance(mean(i), spread(i)), report == 0 ? NEAR * NEAR : 0))
                : -distribution.byMean / residual;
        bySpread[i] = near ? 0 : (bestBySpread - distribution.bySpread) * spreadFactors[i] / residual;
        return residual;
    }

    @Override
    void residuals(double[] into, int offset) {
        for (int i = 0; i < means.length; i++) {
            into[offset + i] = residual(i);
        }
    }

    @Override
    boolean differentiateResiduals() {
        for (int i = 0; i < means.length; i++) {
            residual(i);
        }
        return true;
    }

    @Override
    double logLikelihood(boolean differentiate) {
        double total = constant;
        for (int i = 0; i < means.length; i++) {
            total += distribution.kernel(observed.values()[i], mean(i), spread(i));
            byMean[i] = distribution.byMean;
            bySpread[i] = distribution.bySpread * spreadFactors[i];
        }
        return total;
    }

    @Override
    double saturated() {
        double total = constant;
        for (int i = 0; i < means.length; i++) {
            total += excess(i) > 0
                    ? -distribution.constant(observed.values()[i])
                    : distribution.kernel(observed.values()[i], observed.values()[i], spread(i));
            byMean[i] = 0;
            bySpread[i] = excess(i) > 0 ? 0 : distribution.bySpread * spreadFactors[i];
        }
        return total;
    }
}
