package org.epiloom.engine.observation;

import java.util.random.RandomGenerator;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ChengBetaSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.epiloom.api.observation.Distribution;

/**
 * The density of one report, and draws from it. A binomial's spread is here the count that could be reported. It keeps the
 * terms that it last worked out, so one thread uses it.
 */
public final class ReportDistribution {
    private static final double HALF_LOG_TWO_PI = 0.5 * Math.log(2 * Math.PI);

    /** Above this mean, a count is as good as normal. */
    private static final double LARGEST_COUNT = 1e9;

    private final Distribution family;
    private final LogGamma ofReport = new LogGamma();
    private final LogGamma ofSpread = new LogGamma();
    private final LogGamma ofBoth = new LogGamma();
    private double loggedSpread = Double.NaN;
    private double logOfSpread;

    /** The derivatives of the last {@link #kernel}. */
    public double byMean;

    public double bySpread;

    public ReportDistribution(Distribution family) {
        this.family = family;
    }

    public Distribution family() {
        return family;
    }

    /** Returns the log of the density, with every constant. It is minus infinity where the arguments make no distribution. */
    public double logDensity(double report, double mean, double spread) {
        double kernel = kernel(report, mean, spread);
        return kernel == Double.NEGATIVE_INFINITY ? kernel : constant(report) + kernel;
    }

    /** Returns the terms of the log density that depend on the report alone. */
    public double constant(double report) {
        return family.isOfCounts()
                ? -ofReport.at(report + 1).value
                : -HALF_LOG_TWO_PI - (family == Distribution.LOGNORMAL ? Math.log(report) : 0);
    }

    /** Returns the other terms, and sets their derivatives. */
    public double kernel(double y, double mean, double spread) {
        double kernel =
                switch (family) {
                    case POISSON -> {
                        byMean = ratio(y, mean) - 1;
                        bySpread = 0;
                        yield timesLog(y, mean) - mean;
                    }
                    case NEGATIVE_BINOMIAL -> negativeBinomial(y, mean, spread);
                    case BINOMIAL -> binomial(y, mean, spread);
                    case NORMAL -> normal(y - mean, 1, spread);
                    case LOGNORMAL -> normal(Math.log(y / mean), 1 / mean, spread);
                };
        return Double.isNaN(kernel) ? Double.NEGATIVE_INFINITY : kernel;
    }

    private double negativeBinomial(double y, double mean, double k) {
        if (k == Double.POSITIVE_INFINITY) {
            byMean = ratio(y, mean) - 1;
            bySpread = 0;
            return timesLog(y, mean) - mean;
        }
        double logOfSum = Math.log(mean + k);
        double pull = (y + k) / (mean + k);
        byMean = ratio(y, mean) - pull;
        bySpread = ofBoth.at(y + k).digamma - ofSpread.at(k).digamma + log(k) + 1 - logOfSum - pull;
        return ofBoth.value - ofSpread.value + k * (log(k) - logOfSum) + timesLog(y, mean) - y * logOfSum;
    }

    private double binomial(double y, double mean, double n) {
        if (y > n + 1e-9 || mean > n * (1 + 1e-12)) {
            return Double.NEGATIVE_INFINITY;
        }
        double missed = Math.max(0, n - y);
        double expectedMissed = Math.max(0, n - mean);
        byMean = ratio(y, mean) - ratio(missed, expectedMissed);
        bySpread = ofSpread.at(n + 1).digamma
                - ofBoth.at(missed + 1).digamma
                + Math.log(expectedMissed / n)
                + ratio(missed, expectedMissed)
                - 1;
        return ofSpread.value - ofBoth.value + timesLog(y, mean / n) + timesLog(missed, expectedMissed / n);
    }

    private double normal(double error, double slope, double sd) {
        double z = error / sd;
        byMean = z / sd * slope;
        bySpread = (z * z - 1) / sd;
        return -0.5 * z * z - log(sd);
    }

    private double log(double spread) {
        if (spread != loggedSpread) {
            loggedSpread = spread;
            logOfSpread = Math.log(spread);
        }
        return logOfSpread;
    }

    private static double timesLog(double count, double x) {
        return count == 0 ? 0 : count * Math.log(x);
    }

    private static double ratio(double count, double x) {
        return count == 0 ? 0 : count / x;
    }

    /** Returns a report's variance. A log-normal's is that of its log, times the square of its median. */
    public double variance(double mean, double spread) {
        return switch (family) {
            case POISSON -> mean;
            case NEGATIVE_BINOMIAL -> mean + mean * mean / spread;
            case BINOMIAL -> spread > 0 ? mean * Math.max(0, 1 - mean / spread) : mean;
            case NORMAL -> spread * spread;
            case LOGNORMAL -> mean * mean * spread * spread;
        };
    }

    /**
     * Returns the factor by which the spread of a sum of some periods' reports differs from that of one. It is exact for
     * equal means, except that a log-normal's only matches the variance. A binomial's counts are summed like its means.
     */
    public double spreadFactor(int periods) {
        return switch (family) {
            case NEGATIVE_BINOMIAL -> periods;
            case NORMAL -> Math.sqrt(periods);
            case LOGNORMAL -> 1 / Math.sqrt(periods);
            case POISSON, BINOMIAL -> 1;
        };
    }

    public double draw(RandomGenerator random, double mean, double spread) {
        if (!Double.isFinite(mean) || (family != Distribution.POISSON && !(spread >= 0))) {
            return Double.NaN;
        }
        return switch (family) {
            case POISSON -> poisson(random, mean);
            case NEGATIVE_BINOMIAL -> gammaPoisson(random, mean, spread);
            case BINOMIAL ->
                binomial(
                        random,
                        Math.floor(spread + random.nextDouble()),
                        spread > 0 ? Math.max(0, Math.min(1, mean / spread)) : 0);
            case NORMAL -> mean + spread * random.nextGaussian();
            case LOGNORMAL -> mean * Math.exp(spread * random.nextGaussian());
        };
    }

    private static double gammaPoisson(RandomGenerator random, double mean, double k) {
        double scale = mean / k;
        if (scale == Double.POSITIVE_INFINITY) {
            return Double.NaN;
        }
        return poisson(
                random,
                scale > 0
                        ? AhrensDieterMarsagliaTsangGammaSampler.of(random::nextLong, k, scale)
                                .sample()
                        : mean);
    }

    private static double poisson(RandomGenerator random, double mean) {
        if (mean > LARGEST_COUNT) {
            return Math.rint(random.nextGaussian(mean, Math.sqrt(mean)));
        }
        return mean > 0 ? PoissonSampler.of(random::nextLong, mean).sample() : 0;
    }

    /** Halves the trials by the median of their uniforms, which is a beta variate (Devroye 1986, X.4.3). */
    private static double binomial(RandomGenerator random, double trials, double p) {
        if (trials < 1) {
            return 0;
        }
        double rank = Math.ceil(trials / 2);
        double median =
                ChengBetaSampler.of(random::nextLong, rank, trials + 1 - rank).sample();
        return median <= p
                ? rank + binomial(random, trials - rank, (p - median) / (1 - median))
                : binomial(random, rank - 1, p / median);
    }
}
