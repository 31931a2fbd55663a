package org.epiloom.runner.inference;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.Context;
import org.epiloom.api.model.Setting;
import org.epiloom.api.uncertainty.FittedModel;
import org.epiloom.api.uncertainty.Sampler;
import org.epiloom.engine.trial.Trial;
import org.epiloom.fixtures.Trials;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Simulation-based calibration (Talts, Betancourt, Simpson, Vehtari and Gelman 2018). Parameters are drawn from the priors,
 * and reports from those. The truth's rank among the posterior's draws is then uniform. The reports are made here from the
 * closed form, and are few, so that a wrong prior or Jacobian shows. The likelihood's own rank shows data that is ignored.
 */
class CalibrationTest {
    private static final int OUTBREAKS = 200;
    private static final int DAYS = 7;
    private static final int RANKS = 10;
    private static final String MODEL = """
            {use: compartments, compartments: [E, I], initial: {E: size}, uncertainty: %s,
             flows: {onset: {from: E, to: I, rate: sigma}},
             observe: {cases: {mean: onset, distribution: negative-binomial, dispersion: k}},
             parameters: {
               size: {start: 200, bounds: [5, 10000], prior: {lognormal: [200, 0.5]}},
               sigma: {start: 0.2, bounds: [0.05, 0.5], prior: uniform},
               k: {start: 6, bounds: [0.01, 200], prior: {gamma: [6, 3]}}}}""";

    private record Brief(Setting setting, History history, RandomGenerator random) implements Context {}

    @ParameterizedTest
    @ValueSource(strings = {"{use: nuts, warmup: 100, draws: 100}", "{use: mcmc, warmup: 400, draws: 900}"})
    void theTruthHasUniformRanks(String method) {
        RandomDataGenerator nature = new RandomDataGenerator(new Well19937c(1));
        Trial trial = Trials.of(MODEL.formatted(method), outbreak(new double[] {200, 0.2, 6}, nature), "cases", 1);
        Sampler sampler = (Sampler) trial.configured().uncertainty().orElseThrow();
        long[][] counts = new long[4][RANKS];
        for (int seed = 0; seed < OUTBREAKS; seed++) {
            double[] truth = {
                200 * Math.exp(nature.nextGaussian(0, 0.5)), nature.nextUniform(0.05, 0.5), nature.nextGamma(4, 1.5)
            };
            History history = outbreak(truth, nature);
            FittedModel fit = trial.on(history).fitted(seed);
            double[][] chain = sampler.chain(
                    new Brief(trial.configured().specification().setting(), history, new SplittableRandom(seed)), fit);
            for (int i = 0; i < counts.length; i++) {
                int column = i;
                counts[i][rank(truth, chain, i < truth.length ? point -> point[column] : fit::logLikelihood)]++;
            }
        }

        double[] even = new double[RANKS];
        Arrays.fill(even, (double) OUTBREAKS / RANKS);
        for (long[] ranks : counts) {
            assertThat(new ChiSquareTest().chiSquareTest(even, ranks))
                    .as(Arrays.deepToString(counts))
                    .isGreaterThan(0.005);
        }
    }

    /** Compares with draws so far apart that they are independent. */
    private static int rank(double[] truth, double[][] chain, ToDoubleFunction<double[]> quantity) {
        return (int) IntStream.range(1, RANKS)
                .mapToObj(i -> Arrays.copyOf(chain[i * chain.length / RANKS], truth.length))
                .filter(draw -> quantity.applyAsDouble(draw) < quantity.applyAsDouble(truth))
                .count();
    }

    private static History outbreak(double[] truth, RandomDataGenerator nature) {
        double[] reports = IntStream.rangeClosed(0, DAYS)
                .mapToDouble(day -> truth[0] * Math.exp(-truth[1] * day) * Math.expm1(truth[1]))
                .map(mean -> nature.nextPoisson(nature.nextGamma(truth[2], mean / truth[2])))
                .toArray();
        return Trials.history(1e6, Map.of("cases", Series.ofCounts(reports)));
    }
}
