package org.epiloom.numerics.integrator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.ChiSquaredDistribution;
import org.apache.commons.math3.distribution.IntegerDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VariatesTest {
    private static final int DRAWS = 200_000;

    private final SplittableRandom random = new SplittableRandom(1);

    @ParameterizedTest
    @CsvSource({
        "1, 0.3",
        "19, 0.5",
        "20, 0.5",
        "1000, 0.0002",
        "1000, 0.0101",
        "1000, 0.97",
        "5000, 0.3",
        "100000, 0.001",
        "1000000000, 2e-6"
    })
    void binomialDrawsFollowTheirDistribution(int n, double p) {
        assertFollows(new BinomialDistribution(n, p), () -> Variates.binomial(random, n, p));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.05, 9.9, 10, 145, 5000})
    void poissonDrawsFollowTheirDistribution(double mean) {
        assertFollows(new PoissonDistribution(mean), () -> Variates.poisson(random, mean));
    }

    @ParameterizedTest
    @CsvSource({"1, 0.6", "63, 0.1", "64, 0.999", "1000, 0.001", "8191, 0.5"})
    void tabledBinomialDrawsFollowTheirDistribution(int n, double p) {
        BinomialTables tables = new BinomialTables(p);

        assertFollows(new BinomialDistribution(n, p), () -> tables.draw(random, n));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.05, 145, 5000})
    void aMeanThatKeepsComingBackGivesTheSameDistribution(double mean) {
        PoissonArrivals arrivals = new PoissonArrivals(100);

        assertFollows(new PoissonDistribution(mean), () -> arrivals.draw(random, mean));
    }

    @ParameterizedTest
    @ValueSource(ints = {100, Integer.MAX_VALUE})
    void eachCompetingExitTakesItsShareOfTheLeavers(int drawsBeforeTables) {
        EulerMultinomial exits = new EulerMultinomial(new int[] {0, 1, 2}, true, drawsBeforeTables);
        double[] moved = new double[3];

        for (double last : new double[] {0.02, 0.5}) {
            double hazard = 0.3 + last;
            assertFollows(new BinomialDistribution(500, last / hazard * (1 - Math.exp(-hazard / 2))), () -> {
                exits.prepare(500, new double[] {500 * 0.3, 0, 500 * last}, 0.5);
                exits.draw(random, moved);
                return moved[2] + 1000 * moved[1];
            });
        }
    }

    @Test
    void drawsAfterForgettingDoNotDependOnThoseBefore() {
        double[][] moved = new double[2][1];
        for (int run = 0; run < 2; run++) {
            EulerMultinomial exits = new EulerMultinomial(new int[] {0}, true, 10);
            for (int i = 0; i < 100 * run; i++) {
                exits.prepare(8000, new double[] {4000}, 1);
            }
            exits.forget();
            exits.prepare(8000, new double[] {4000}, 1);
            exits.draw(new SplittableRandom(2), moved[run]);
        }

        assertThat(moved[1]).isEqualTo(moved[0]);
    }

    @Test
    void aPoissonCountMayPassTheLargestInt() {
        assertThat(Variates.poisson(random, 1e10)).isBetween(1e10 - 4e5, 1e10 + 4e5);
    }

    @Test
    void certaintiesAreCertain() {
        assertThat(Variates.binomial(random, 8e9, 1)).isEqualTo(8e9);
        assertThat(Variates.binomial(random, 8e9, 0)).isZero();
        assertThat(Variates.binomial(random, 0, 0.4)).isZero();
        assertThat(Variates.poisson(random, 0)).isZero();
    }

    /** Pearson's test, with a cell for each count and the far tails pooled into the end cells. */
    private static void assertFollows(IntegerDistribution law, DoubleSupplier draw) {
        int lowest = law.inverseCumulativeProbability(1e-4);
        int highest = law.inverseCumulativeProbability(1 - 1e-4);
        int[] seen = new int[highest - lowest + 1];
        for (int i = 0; i < DRAWS; i++) {
            seen[(int) Math.max(lowest, Math.min(highest, draw.getAsDouble())) - lowest]++;
        }
        double statistic = 0;
        for (int k = lowest; k <= highest; k++) {
            double upTo = k == highest ? 1 : law.cumulativeProbability(k);
            double expected = DRAWS * (upTo - (k == lowest ? 0 : law.cumulativeProbability(k - 1)));
            statistic += Math.pow(seen[k - lowest] - expected, 2) / expected;
        }
        assertThat(statistic)
                .isLessThan(new ChiSquaredDistribution(seen.length - 1).inverseCumulativeProbability(0.999));
    }
}
