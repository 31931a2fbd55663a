package org.epiloom.engine.flow.solve;

import java.util.List;
import java.util.random.RandomGenerator;
import org.epiloom.engine.flow.compile.GammaNoise;

/** Multiplies the rates of noisy flows by Gamma(h / sd², sd²) / h, drawn afresh for each step of h days (Bretó et al. 2009). */
final class EnvironmentalNoise {
    private final GammaNoise[] noises;
    private final GammaSampler[] samplers;
    private final double[] factors;

    /** The length of a step whose noise is still to be drawn, or 0. */
    private double due;

    EnvironmentalNoise(List<GammaNoise> noises) {
        this.noises = noises.toArray(GammaNoise[]::new);
        samplers = noises.stream().map(noise -> new GammaSampler()).toArray(GammaSampler[]::new);
        factors = new double[noises.size()];
    }

    void beginStep(double days) {
        due = days;
    }

    void apply(double[] memory, RandomGenerator random, double[] rates) {
        for (int i = 0; i < noises.length; i++) {
            if (due > 0) {
                double variance = memory[noises[i].sd()] * memory[noises[i].sd()] / due;
                factors[i] = samplers[i].draw(random, variance);
            }
            for (int flow : noises[i].flows()) {
                rates[flow] *= factors[i];
            }
        }
        due = 0;
    }
}
