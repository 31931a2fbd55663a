package org.epiloom.numerics.sampling;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.epiloom.api.data.History;
import org.epiloom.api.model.Estimate;
import org.epiloom.api.model.Forecast;
import org.epiloom.fixtures.Trials;
import org.epiloom.numerics.uncertainty.Line;
import org.junit.jupiter.api.Test;

class McmcTest {
    private static final int DAYS = 13;
    private static final double[] COUNTS = Line.noisy(DAYS, new SplittableRandom(1));
    private static final History HISTORY = Line.history(List.of(Line.region("all", COUNTS)));

    /** Under flat priors and 1 / sigma, a regression's posterior is Student's t about the least-squares fit. */
    @Test
    void findsTheKnownPosteriorOfARegression() {
        SimpleRegression exact = new SimpleRegression();
        IntStream.range(1, DAYS).forEach(day -> exact.addData(day, COUNTS[day]));
        double t = new TDistribution(exact.getN() - 2.0).inverseCumulativeProbability(0.975);

        Forecast found = Line.sample(new Mcmc(4, 2000, 30_000), Line.trial("", HISTORY), HISTORY, 1);

        assertInterval(Trials.estimate(found, "slope"), exact.getSlope(), t * exact.getSlopeStdErr());
        assertInterval(Trials.estimate(found, "level"), exact.getIntercept(), t * exact.getInterceptStdErr());
        assertThat(Trials.quantity(found, "r_hat[slope]")).isBetween(0.999, 1.01);
        assertThat(Trials.quantity(found, "ess[slope]")).isBetween(3000.0, 120_000.0);
        assertThat(found.notes()).isEmpty();
    }

    /** With a known sd, precisions add: 12 / 5^2 from the data and 1 / 2^2 from the prior. */
    @Test
    void weighsANormalPriorAgainstTheData() {
        String entry = "loss: {use: least-squares, sd: 5}, parameters: {slope: 0, level: {prior: {normal: [105, 2]}}}";
        double precision = 12 / 25.0 + 1 / 4.0;
        double mean = (Arrays.stream(COUNTS).skip(1).sum() / 25 + 105 / 4.0) / precision;

        Forecast found = Line.sample(new Mcmc(4, 1000, 20_000), Line.trial(entry, HISTORY), HISTORY, 1);

        assertInterval(Trials.estimate(found, "level"), mean, 1.959964 / Math.sqrt(precision));
        assertThat(Trials.quantity(found, "posterior_median[level]")).isCloseTo(mean, within(0.1));
    }

    @Test
    void saysWhenTheChainsAreTooShort() {
        Forecast found = Line.sample(new Mcmc(2, 200, 100), Line.trial("", HISTORY), HISTORY, 1);
        assertThat(found.notes()).anyMatch(note -> note.contains("have not converged"));
    }

    /** An AR(1) series with correlation r is worth (1 - r) / (1 + r) of its length. */
    @Test
    void measuresEffectiveSizeAndDisagreement() {
        RandomGenerator random = new SplittableRandom(2);
        double[][] chains = new double[4][20_000];
        for (double[] chain : chains) {
            Arrays.setAll(chain, i -> (i == 0 ? 0 : 0.8 * chain[i - 1]) + random.nextGaussian());
        }
        assertThat(Convergence.of(chains).bulk()).isCloseTo(80_000 / 9.0, withinPercentage(15));
        assertThat(Convergence.of(chains).isReached()).isTrue();

        Arrays.setAll(chains[0], i -> chains[0][i] + 3);
        assertThat(Convergence.of(chains).rHat()).isGreaterThan(1.2);
    }

    private static void assertInterval(Estimate estimate, double centre, double margin) {
        assertThat(estimate.lower()).isCloseTo(centre - margin, within(0.05 * margin));
        assertThat(estimate.upper()).isCloseTo(centre + margin, within(0.05 * margin));
    }
}
