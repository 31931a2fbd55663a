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
