package org.epiloom.numerics.loss;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PascalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.random.MersenneTwister;
import org.epiloom.api.Plugin;
import org.epiloom.api.fit.Loss;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Options;
import org.epiloom.api.option.Position;
import org.epiloom.numerics.Plugins;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LossesTest {
    @Test
    void leastSquaresDividesByTheMeanUnlessToldNotTo() {
        double[] observed = {2, 6};
        assertThat(residuals("least-squares", observed, 4, 5)).containsExactly(0.5, -0.25);
        assertThat(residuals("least-squares scale=none", observed, 4, 5)).containsExactly(2, -1);
        assertThat(residuals("least-squares", new double[2], 4, 5)).containsExactly(4, 5);
    }

    @Test
    void leastSquaresIsANormalLikelihoodInTheSignalsOwnUnits() {
        assertThat(logLikelihood("least-squares sd=2", new double[] {2, 6}, 4, 5))
                .isCloseTo(-5.0 / 8, within(1e-12));
    }

    @Test
    void anUnknownNoiseLevelLeavesStudentsDistributionForAMean() {
        double[] observed = {1, 2, 3, 4, 5};
        double ratio = logLikelihood("least-squares", observed, 4, 4, 4, 4, 4)
                - logLikelihood("least-squares", observed, 3, 3, 3, 3, 3);
        // t^2 = 2 with four degrees of freedom.
        assertThat(ratio).isCloseTo(-2.5 * Math.log(1 + 2.0 / 4), within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"0, 3, 0.5", "7, 3, 9", "1000, 1000.5, 900", "1, 0.01, 40"})
    void deviancesGiveTheRatiosOfTheirDistributions(int count, double one, double other) {
        double[] observed = {count};
        assertThat(logLikelihood("poisson", observed, one) - logLikelihood("poisson", observed, other))
                .isCloseTo(
                        new PoissonDistribution(one).logProbability(count)
                                - new PoissonDistribution(other).logProbability(count),
                        within(2e-4));
        String loss = "negative-binomial dispersion=4";
        assertThat(logLikelihood(loss, observed, one) - logLikelihood(loss, observed, other))
                .isCloseTo(
                        new PascalDistribution(4, 4 / (4 + one)).logProbability(count)
                                - new PascalDistribution(4, 4 / (4 + other)).logProbability(count),
                        within(2e-4));
    }

    @Test
    void aDevianceResidualIsSmoothWhereItChangesSign() {
        assertThat(residuals("poisson", new double[] {1e6, 1e6}, 1e6 - 1e-3, 1e6 + 1e-3))
                .containsExactly(new double[] {-1e-6, 1e-6}, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(strings = {"poisson", "negative-binomial"})
    void aCaseWhereNoneIsExpectedIsCostlyAndABrokenCurveStaysBroken(String loss) {
        double[] residuals = residuals(loss, new double[] {0, 5, 5}, 0, 0, Double.NaN);
        assertThat(residuals[0]).isZero();
        assertThat(residuals[1]).isBetween(-20.0, -5.0);
        assertThat(residuals[2]).isNaN();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 5, 40})
    void dispersionIsRecoveredFromAWaveOfCounts(int k) {
        MersenneTwister random = new MersenneTwister(1);
        double[] counts = IntStream.range(0, 3000)
                .mapToDouble(day -> 100 * Math.exp(2 * Math.sin(day / 30.0)))
                .map(mean -> new PascalDistribution(random, k, k / (k + mean)).sample())
                .toArray();
        assertThat(Dispersion.of(counts)).isCloseTo(k, withinPercentage(15));
    }

    @Test
    void smoothOrTooFewCountsAreTakenAsPoisson() {
        assertThat(Dispersion.of(new double[] {10, 20, 30, 40})).isInfinite();
        assertThat(Dispersion.of(new double[] {10, 90})).isInfinite();
        assertThat(Dispersion.of(new double[9])).isInfinite();
    }

    @Test
    void everyLossChoosesItsSignalsAndTotals() {
        for (Plugin<Loss> plugin : Losses.all()) {
            Loss chosen = Plugins.create(Losses.all(), plugin.description().id() + " signals=deaths on=cumulative");
            assertThat(chosen.signals()).containsExactly("deaths");
            assertThat(chosen.comparesTotals()).isTrue();
            assertThat(plugin.create(Options.DEFAULTS).comparesTotals()).isFalse();
            Node none = new Node.Sequence(List.of(), Position.NONE);
            assertThatThrownBy(() -> plugin.create(Options.of(Node.Mapping.EMPTY.with("signals", none))))
                    .hasMessageContaining("at least one signal");
        }
    }

    private static double[] residuals(String loss, double[] observed, double... predicted) {
        double[] into = new double[observed.length + 1];
        Plugins.create(Losses.all(), loss).against(observed).residuals(predicted, into, 1);
        return Arrays.copyOfRange(into, 1, into.length);
    }

    private static double logLikelihood(String loss, double[] observed, double... predicted) {
        double sum = Arrays.stream(residuals(loss, observed, predicted))
                .map(r -> r * r)
                .sum();
        return Plugins.create(Losses.all(), loss).against(observed).logLikelihood(sum);
    }
}
