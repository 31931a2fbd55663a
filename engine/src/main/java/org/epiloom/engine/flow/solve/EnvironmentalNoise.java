package org.epiloom.engine.flow.solve;

import java.util.List;
import java.util.random.RandomGenerator;
import org.epiloom.engine.flow.compile.GammaNoise;

/** Multiplies the rates of noisy flows by Gamma(h / sd², sd²) / h, drawn afresh for each step of h days (Bretó et al. 2009). */
final class EnvironmentalNoise {
    private final GammaNoise[] noises;
    private final double[] factors;

    /** The length of a step whose noise is still to be drawn, or 0. */
    private double due;

    EnvironmentalNoise(List<GammaNoise> noises) {
        this.noises = noises.toArray(GammaNoise[]::new);
        factors = new double[noises.size()];
    }

    void beginStep(double days) {
        due = days;
    }

    void apply(double[] memory, RandomGenerator random, double[] rates) {
        for (int i = 0; i < noises.length; i++) {
            if (due > 0) {
                double variance = memory[noises[i].sd()] * memory[noises[i].sd()] / due;
                factors[i] = variance == 0 ? 1 : variance * gamma(random, 1 / variance);
            }
            for (int flow : noises[i].flows()) {
                rates[flow] *= factors[i];
            }
        }
        due = 0;
    }

    /** Marsaglia and Tsang (2000). A library's sampler would be made anew for each shape, and a filter draws millions. */
    static double gamma(RandomGenerator random, double shape) {
        double d = (shape < 1 ? shape + 1 : shape) - 1.0 / 3;
        double c = 1 / Math.sqrt(9 * d);
        while (true) {
            double x = random.nextGaussian();
            double root = 1 + c * x;
            double v = root * root * root;
            double u = random.nextDouble();
            if (!(root <= 0)
                    && (u < 1 - 0.0331 * x * x * x * x || !(Math.log(u) >= 0.5 * x * x + d * (1 - v + Math.log(v))))) {
                return shape < 1 ? d * v * Math.exp(-random.nextExponential() / shape) : d * v;
            }
        }
    }
}
