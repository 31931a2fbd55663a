package org.epiloom.numerics.integrator;

import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.random.Well19937c;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Draws whose parameters change every time, as in a chain-binomial run. Commons RNG has no binomial sampler. */
@State(Scope.Thread)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class VariatesBenchmark {
    private static final double CHANCE = 0.02;

    private final SplittableRandom random = new SplittableRandom(1);
    private final Well19937c forCommonsMath = new Well19937c(1);

    @Param({"100", "1000000"})
    public int people;

    @Benchmark
    public double binomial() {
        return Variates.binomial(random, atRisk(), CHANCE);
    }

    @Benchmark
    public double binomialCommonsMath() {
        return new BinomialDistribution(forCommonsMath, atRisk(), CHANCE).sample();
    }

    private int atRisk() {
        return people + random.nextInt(people);
    }
}
