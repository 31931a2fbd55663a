package org.epiloom.engine.observation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.epiloom.api.observation.ReportingDelay.Form;
import org.epiloom.api.solve.SolveException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DelayDistributionTest {
    /** Counting from one calendar day to another keeps the mean, and adds 1/6 to the variance. */
    @ParameterizedTest
    @EnumSource(names = {"GAMMA", "LOGNORMAL"})
    void theSharesHaveTheMeanAndTheSpread(Form form) {
        double[] shares = DelayDistribution.shares(form, new double[] {5, 2});

        assertThat(Arrays.stream(shares).sum()).isCloseTo(1, within(1e-12));
        assertThat(IntStream.range(0, shares.length)
                        .mapToDouble(lag -> lag * shares[lag])
                        .sum())
                .isCloseTo(5, within(1e-4));
        assertThat(IntStream.range(0, shares.length)
                        .mapToDouble(lag -> Math.pow(lag - 5, 2) * shares[lag])
                        .sum())
                .isCloseTo(4 + 1 / 6.0, within(0.01));
    }

    /** An exponential delay with a mean of a day ends on the event's own day with the chance 1/e. */
    @Test
    void anEventHappensAtAnyTimeOfItsDay() {
        assertThat(DelayDistribution.shares(Form.GAMMA, new double[] {1, 1})[0]).isCloseTo(Math.exp(-1), within(1e-12));
    }

    @Test
    void aDelayOfTwoDaysMovesTwoSeventhsIntoTheNextWeek() {
        assertThat(DelayDistribution.inPeriods(new double[] {0, 0, 1}, 7))
                .containsExactly(new double[] {5 / 7.0, 2 / 7.0}, within(1e-12));
    }

    @Test
    void fittedArgumentsThatMakeNoDelayAreARejection() {
        assertThatThrownBy(() -> DelayDistribution.shares(Form.SHARES, new double[] {0.5, 0.2}))
                .isInstanceOf(SolveException.class);
        assertThatThrownBy(() -> DelayDistribution.shares(Form.GAMMA, new double[] {-1, 2}))
                .isInstanceOf(SolveException.class);
    }
}
