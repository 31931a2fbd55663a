package org.epiloom.engine.observation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.IntegerDistribution;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PascalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.distribution.RealDistribution;
import org.epiloom.api.observation.Distribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Compares each distribution with that of Commons Math. */
class ReportDistributionTest {
    private static final double[] REPORTS = {1, 4, 11, 12, 30};

    record Case(Distribution family, double mean, double spread, DoubleUnaryOperator density, DoubleUnaryOperator cdf) {
        static Case of(Distribution family, double mean, double spread, IntegerDistribution exact) {
            return new Case(
                    family, mean, spread, y -> exact.probability((int) y), y -> exact.cumulativeProbability((int) y));
        }

        static Case of(Distribution family, double mean, double spread, RealDistribution exact) {
            return new Case(family, mean, spread, exact::density, exact::cumulativeProbability);
        }
    }

    static Stream<Case> cases() {
        return Stream.of(
                Case.of(Distribution.POISSON, 9.5, Double.NaN, new PoissonDistribution(9.5)),
                Case.of(Distribution.NEGATIVE_BINOMIAL, 9, 3, new PascalDistribution(3, 3 / 12.0)),
                Case.of(Distribution.NEGATIVE_BINOMIAL, 10, 40, new PascalDistribution(40, 40 / 50.0)),
                Case.of(Distribution.BINOMIAL, 12, 40, new BinomialDistribution(40, 0.3)),
                Case.of(Distribution.NORMAL, 10, 4, new NormalDistribution(10, 4)),
                Case.of(Distribution.LOGNORMAL, 10, 0.5, new LogNormalDistribution(Math.log(10), 0.5)));
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theDensityHasEveryConstant(Case known) {
        for (double report : REPORTS) {
            assertThat(new ReportDistribution(known.family()).logDensity(report, known.mean(), known.spread()))
                    .isCloseTo(Math.log(known.density().applyAsDouble(report)), within(1e-10));
        }
    }

    @ParameterizedTest
    @MethodSource("cases")
    void theDerivativesAreThoseOfTheDensity(Case known) {
        ReportDistribution distribution = new ReportDistribution(known.family());
        for (double report : REPORTS) {
            double byMean = slope(mean -> distribution.kernel(report, mean, known.spread()), known.mean());
            double bySpread = slope(spread -> distribution.kernel(report, known.mean(), spread), known.spread());
            distribution.kernel(report, known.mean(), known.spread());
            assertThat(distribution.byMean).isCloseTo(byMean, within(1e-6));
            assertThat(distribution.bySpread).isCloseTo(bySpread, within(1e-6));
        }
    }

    /** Of 20,000 draws, a share has a standard error of at most 0.0035. */
    @ParameterizedTest
    @MethodSource("cases")
    void theDrawsFollowIt(Case known) {
        ReportDistribution distribution = new ReportDistribution(known.family());
        RandomGenerator random = new SplittableRandom(1);
        double[] draws = DoubleStream.generate(() -> distribution.draw(random, known.mean(), known.spread()))
                .limit(20_000)
                .toArray();
        for (int edge = 0; edge <= 30; edge++) {
            int most = edge;
            assertThat(Arrays.stream(draws).filter(draw -> draw <= most).count() / 20_000.0)
                    .isCloseTo(known.cdf().applyAsDouble(most), within(0.012));
        }
    }

    @Test
    void argumentsThatMakeNoDistributionAreARejection() {
        assertThat(new double[] {
                    new ReportDistribution(Distribution.POISSON).logDensity(3, -1, 0),
                    new ReportDistribution(Distribution.POISSON).logDensity(3, Double.NaN, 0),
                    new ReportDistribution(Distribution.NEGATIVE_BINOMIAL).logDensity(3, 5, 0),
                    new ReportDistribution(Distribution.NEGATIVE_BINOMIAL).logDensity(3, 5, -2),
                    new ReportDistribution(Distribution.BINOMIAL).logDensity(11, 5, 10),
                    new ReportDistribution(Distribution.BINOMIAL).logDensity(3, 11, 10),
                    new ReportDistribution(Distribution.NORMAL).logDensity(3, 5, 0),
                    new ReportDistribution(Distribution.LOGNORMAL).logDensity(0, 5, 1)
                })
                .containsOnly(Double.NEGATIVE_INFINITY);
    }

    @Test
    void anEpidemicThatHasDiedOutIsReportedAsZero() {
        ReportDistribution counts = new ReportDistribution(Distribution.NEGATIVE_BINOMIAL);
        assertThat(counts.draw(new SplittableRandom(1), Double.MIN_VALUE, 100)).isZero();
        assertThat(counts.draw(new SplittableRandom(1), 0, 0)).isZero();
        assertThat(counts.draw(new SplittableRandom(1), 5, 0)).isNaN();
    }

    private static double slope(DoubleUnaryOperator function, double at) {
        return (function.applyAsDouble(at + 1e-5) - function.applyAsDouble(at - 1e-5)) / 2e-5;
    }
}
