package org.epiloom.engine.flow.solve;

import java.util.random.RandomGenerator;

/**
 * Gamma draws with a mean of 1, by Marsaglia and Tsang's (2000) method. A library's sampler is tied to one generator and
 * one shape, and a filter changes both.
 */
final class GammaSampler {
    private double variance;
    private double d;
    private double c;

    double draw(RandomGenerator random, double wanted) {
        if (wanted == 0) {
            return 1;
        }
        if (wanted != variance) {
            variance = wanted;
            d = 1 / variance + (variance > 1 ? 2.0 / 3 : -1.0 / 3);
            c = 1 / Math.sqrt(9 * d);
        }
        // A shape below 1 is raised by 1, and a power of a uniform number makes up for that.
        double scale = variance > 1 ? variance * d * Math.exp(-random.nextExponential() * variance) : variance * d;
        while (true) {
            double x = random.nextGaussian();
            double root = 1 + c * x;
            double v = root * root * root;
            double u = random.nextDouble();
            if (!(root <= 0)
                    && (u < 1 - 0.0331 * (x * x) * (x * x)
                            || !(Math.log(u) >= 0.5 * x * x + d * (1 - v + Math.log(v))))) {
                return scale * v;
            }
        }
    }
}
