package org.epiloom.numerics.integrator;

import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;

/**
 * Exact binomial and Poisson draws that need no set-up. A library's sampler prepares for its parameters, which a
 * chain-binomial model changes at every draw.
 *
 * <p>Small means are drawn by inversion, and others by Hörmann's (1993) transformed rejection, BTRS and PTRS, whose
 * constants and letters these are. Counts are whole numbers held in doubles.
 */
final class Variates {
    private static final double LEAST_MEAN_FOR_REJECTION = 10;
    private static final double LARGEST_POISSON_MEAN = 1e9;

    /** Below this, four terms of a series are exact to the last digit. */
    private static final double SMALL = 2e-4;

    /** Below this, eight are. */
    private static final double MODEST = 0.05;

    /** Up to this far from the mode, a product gives a binomial mass faster than logs do. */
    private static final double NEAR = 15;

    private static final double[] LOG_FACTORIALS =
            IntStream.range(0, 2048).mapToDouble(k -> Gamma.logGamma(k + 1.0)).toArray();

    /** A mean that is inverted gives no count as large as this is long. */
    private static final double[] RECIPROCALS =
            IntStream.range(0, 64).mapToDouble(k -> 1.0 / k).toArray();

    private Variates() {}

    static double binomial(RandomGenerator random, double n, double p) {
        if (p > 0.5) {
            return n - binomial(random, n, 1 - p);
        }
        double mean = n * p;
        if (mean >= LEAST_MEAN_FOR_REJECTION) {
            return binomialByRejection(random, n, p);
        }
        double uniform = mean > 0 ? random.nextDouble() : 0;
        // The chance of none is at least 1 - np, which settles most draws of a rare event without an exponential.
        return uniform < 1 - mean ? 0 : binomialByInversion(uniform, n, p);
    }

    /** At the largest means, the law is as good as normal, and its logs would lose their digits. */
    static double poisson(RandomGenerator random, double mean) {
        if (mean > LARGEST_POISSON_MEAN) {
            return Math.rint(random.nextGaussian(mean, Math.sqrt(mean)));
        }
        if (mean >= LEAST_MEAN_FOR_REJECTION) {
            return poissonByRejection(random, mean);
        }
        double left = mean > 0 ? random.nextDouble() : 0;
        double mass = left < 1 - mean ? 1 : Math.exp(-mean);
        int k = 0;
        while (left > mass && mass > 0) {
            left -= mass;
            mass *= mean / ++k;
        }
        return k;
    }

    /** Returns (1 - exp(-x)) / x. The JDK's expm1 and log1p are calls into C, and several times as slow as its exp and log. */
    static double chanceOverHazard(double x) {
        if (x >= MODEST) {
            return (1 - Math.exp(-x)) / x;
        }
        double square = x * x;
        return (1 - x * 0.5)
                + square
                        * ((1.0 / 6 - x * (1.0 / 24))
                                + square * ((1.0 / 120 - x * (1.0 / 720)) + square * (1.0 / 5040 - x * (1.0 / 40320))));
    }

    private static double poissonByRejection(RandomGenerator random, double mean) {
        double b = 0.931 + 2.53 * Math.sqrt(mean);
        double a = -0.059 + 0.02483 * b;
        while (true) {
            double u = random.nextDouble() - 0.5;
            double v = random.nextDouble();
            double us = 0.5 - Math.abs(u);
            double k = Math.floor((2 * a / us + b) * u + mean + 0.43);
            if (us >= 0.07 && (0.9277 - v) * (b - 2) >= 3.6224) {
                return k;
            }
            if (k >= 0
                    && (us >= 0.013 || v <= us)
                    && Math.log(v * (1.1239 + 1.1328 / (b - 3.4)) / (a / (us * us) + b))
                            <= k * Math.log(mean) - mean - logFactorial(k)) {
                return k;
            }
        }
    }

    private static double binomialByInversion(double uniform, double n, double p) {
        double left = uniform;
        double odds = p / (1 - p);
        double mass = Math.exp(n * (p < SMALL ? -p * (1 + p * (0.5 + p * (1.0 / 3 + p * 0.25))) : Math.log(1 - p)));
        double top = (n + 1) * odds;
        int last = (int) Math.min(n, RECIPROCALS.length - 1);
        int k = 0;
        while (left > mass && k < last) {
            left -= mass;
            mass *= top * RECIPROCALS[++k] - odds;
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
            if (us >= 0.07 && (0.92 - v) * b >= 4.2) {
                return k;
            }
            if (isUnderMass(v * (2.83 + 5.1 / b) * sd / (a / (us * us) + b), k, n, p)) {
                return k;
            }
        }
    }

    /** Returns whether a height is at most the mass of k over that of the mode. */
    private static boolean isUnderMass(double height, double k, double n, double p) {
        double mode = Math.floor((n + 1) * p);
        double distance = Math.abs(k - mode);
        if (distance <= NEAR) {
            double rising = 1;
            double falling = 1;
            double first = Math.min(k, mode);
            for (int i = 0; i < (int) distance; i++) {
                rising *= p * (n - first - i);
                falling *= (1 - p) * (first + i + 1);
            }
            return k > mode ? height * falling <= rising : height * rising <= falling;
        }
        double variance = n * p * (1 - p);
        double log = Math.log(height);
        double aboveNormal = log + distance * distance / (2 * variance);
        double margin = distance / variance * (((distance / 3 + 0.625) * distance + 1.0 / 6) / variance + 0.5);
        if (Math.abs(aboveNormal) > margin && distance < variance / 2 - 1) {
            return aboveNormal < 0;
        }
        return log
                <= logFactorial(mode)
                        + logFactorial(n - mode)
                        - logFactorial(k)
                        - logFactorial(n - k)
                        + (k - mode) * Math.log(p / (1 - p));
    }

    private static double logFactorial(double k) {
        if (k < LOG_FACTORIALS.length) {
            return LOG_FACTORIALS[(int) k];
        }
        // Stirling's series, whose next term is below 1e-13 here.
        return (k + 0.5) * Math.log(k) - k + 0.5 * Math.log(2 * Math.PI) + (1.0 / 12 - 1 / (360 * k * k)) / k;
    }
}
