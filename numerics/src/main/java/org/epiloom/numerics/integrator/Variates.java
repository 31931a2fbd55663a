package org.epiloom.numerics.integrator;

import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;

/**
 * Exact binomial draws that need no set-up. A library's sampler prepares for its parameters, which a chain-binomial
 * model changes at every draw.
 *
 * <p>Small means are drawn by inversion, and others by Hörmann's (1993) transformed rejection, BTRS, whose constants and
 * letters these are. Counts are whole numbers held in doubles.
 */
final class Variates {
    private static final double LEAST_MEAN_FOR_REJECTION = 10;
    private static final double LARGEST_POISSON_MEAN = 1e9;
    private static final double[] LOG_FACTORIALS =
            IntStream.range(0, 128).mapToDouble(k -> Gamma.logGamma(k + 1.0)).toArray();

    private Variates() {}

    static double binomial(RandomGenerator random, double n, double p) {
        if (p > 0.5) {
            return n - binomial(random, n, 1 - p);
        }
        if (n < 1 || p <= 0) {
            return 0;
        }
        return n * p < LEAST_MEAN_FOR_REJECTION ? binomialByInversion(random, n, p) : binomialByRejection(random, n, p);
    }

    /** Commons RNG's sampler is quick to set up, but returns an int. Above its range, the law is as good as normal. */
    static double poisson(RandomGenerator random, double mean) {
        if (mean > LARGEST_POISSON_MEAN) {
            return Math.rint(random.nextGaussian(mean, Math.sqrt(mean)));
        }
        return mean > 0 ? PoissonSampler.of(random::nextLong, mean).sample() : 0;
    }

    private static double binomialByInversion(RandomGenerator random, double n, double p) {
        double left = random.nextDouble();
        // The chance of none is at least 1 - np, which settles most draws of a rare event without an exponential.
        if (left < 1 - n * p) {
            return 0;
        }
        double odds = p / (1 - p);
        double mass = Math.exp(n * Math.log1p(-p));
        int k = 0;
        while (left > mass && k < n && mass > 0) {
            left -= mass;
            mass *= odds * (n - k) / (k + 1);
            k++;
        }
        return k;
    }

    private static double binomialByRejection(RandomGenerator random, double n, double p) {
        double sd = Math.sqrt(n * p * (1 - p));
        double b = 1.15 + 2.53 * sd;
        double a = -0.0873 + 0.0248 * b + 0.01 * p;
        while (true) {
            double u = random.nextDouble() - 0.5;
            double v = random.nextDouble();
            double us = 0.5 - Math.abs(u);
            double k = Math.floor((2 * a / us + b) * u + n * p + 0.5);
            if (k < 0 || k > n) {
                continue;
            }
            if (us >= 0.07 && v <= 0.92 - 4.2 / b) {
                return k;
            }
            double mode = Math.floor((n + 1) * p);
            double logMass = logFactorial(mode)
                    + logFactorial(n - mode)
                    - logFactorial(k)
                    - logFactorial(n - k)
                    + (k - mode) * Math.log(p / (1 - p));
            if (Math.log(v * (2.83 + 5.1 / b) * sd / (a / (us * us) + b)) <= logMass) {
                return k;
            }
        }
    }

    private static double logFactorial(double k) {
        if (k < LOG_FACTORIALS.length) {
            return LOG_FACTORIALS[(int) k];
        }
        // Stirling's series, whose next term is below 1e-13 here.
        return (k + 0.5) * Math.log(k) - k + 0.5 * Math.log(2 * Math.PI) + (1.0 / 12 - 1 / (360 * k * k)) / k;
    }
}
