package org.epiloom.numerics.integrator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.epiloom.api.model.FlowModel;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.option.InvalidInputException;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds each deterministic integrator to the same problems, all of which have exact solutions. */
class EveryIntegratorTest {
    private static final double PEOPLE = 1e6;

    @Nested
    class Euler extends SuiteWithDelays {
        Euler() {
            super("euler", "step: 1", 1, 128);
        }
    }

    @Nested
    class Rk4 extends SuiteWithDelays {
        Rk4() {
            super("rk4", "step: 1", 4, 16);
        }
    }

    @Nested
    class DormandPrince extends SuiteWithDelays {
        DormandPrince() {
            super("dormand-prince", "tolerance: 0.1", 5, 8);
        }
    }

    @Nested
    class DormandPrince853 extends Suite {
        DormandPrince853() {
            super("dormand-prince-853", "tolerance: 0.1", 8, 2);
        }

        @Test
        void refusesADelayBeforeAnyRun() {
            FlowModel.Builder model = FlowModel.compartments("X").totalFlow("birth", "", "X", "delay(X, 2)");

            assertThatThrownBy(() -> Simulations.wire(model, id, PEOPLE, 9))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining("delay");
        }
    }

    @Nested
    class Ros34Pw2 extends SuiteWithDelays {
        Ros34Pw2() {
            super("rosenbrock", "tolerance: 0.1", 3, 64);
        }
    }

    /**
     * Every method here takes steps of a whole day, an adaptive one because its tolerance is loose. Slowing a problem
     * down to last more days therefore refines its steps.
     */
    abstract static class Suite {
        final String id;
        private final String daily;
        final int order;
        private final int fewestDays;

        Suite(String id, String wholeDays, int order, int fewestDays) {
            this.id = id;
            this.daily = "{use: " + id + ", " + wholeDays + "}";
            this.order = order;
            this.fewestDays = fewestDays;
        }

        @Test
        void hasItsOrderWhereRatesAreNonlinearAndVaryInTime() {
            // The log odds of being infected grow by the integral of the rate.
            double odds = 0.1 / 0.9 * Math.exp(2 + Math.sin(3) / 3);

            assertThat(measuredOrder(PEOPLE * odds / (1 + odds), days -> FlowModel.compartments("S", "X")
                            .flow("infection", "S", "X", "(2 + cos(3 * t / " + days + ")) / " + days + " * X / N")
                            .initial("X", "0.1 * N")
                            .rest("S")))
                    .isBetween(order - 0.3, order + 1.0);
        }

        @Test
        void neitherLosesPeopleNorOverdrawsACompartment() {
            FlowModel.Builder model = FlowModel.compartments("S", "V")
                    .totalFlow("vaccination", "S", "V", "3e7")
                    .rest("S");

            Forecast run = Simulations.run(model, id, 1e8, 6);

            assertThat(Simulations.last(run, "V")).isCloseTo(1e8, within(100.0));
            assertThat(run.curve("S")).containsExactly(new double[] {1e8, 7e7, 4e7, 1e7, 0, 0, 0}, within(100.0));
            assertThat(Arrays.stream(run.curve("S")).min().orElseThrow()).isNotNegative();
        }

        @Test
        void aBlowUpNamesItsTimeAndCompartment() {
            // The solution 1 / (3.5 - t) ends at t = 3.5. Fixed steps overflow a little later.
            FlowModel.Builder model = FlowModel.compartments("Calm", "Wild")
                    .flow("leak", "Calm", "", "0.1")
                    .totalFlow("growth", "", "Wild", "Wild ^ 2")
                    .initial("Calm", "100")
                    .initial("Wild", "1 / 3.5");

            Forecast run = Simulations.run(model, id, PEOPLE, 20);

            assertThat(run.status()).isEqualTo(Forecast.Status.FAILED);
            assertThat(String.join(" ", run.notes()))
                    .contains("Wild")
                    .doesNotContain("Calm")
                    .containsPattern("t = [345]\\b");
        }

        double measuredOrder(double exact, IntFunction<FlowModel.Builder> lastingDays) {
            IntToDoubleFunction error = days -> Math.abs(
                    Simulations.last(Simulations.run(lastingDays.apply(days), daily, PEOPLE, days), "X") - exact);
            return Math.log(error.applyAsDouble(fewestDays) / error.applyAsDouble(4 * fewestDays)) / Math.log(4);
        }
    }

    abstract static class SuiteWithDelays extends Suite {
        SuiteWithDelays(String id, String wholeDays, int order, int fewestDays) {
            super(id, wholeDays, order, fewestDays);
        }

        @ParameterizedTest
        @ValueSource(doubles = {0.25, 0.37, 0.618})
        void keepsItsOrderAcrossTheBreakpointsOfADelay(double lag) {
            assertThat(measuredOrder(1000 * delayedGrowth(1, lag), days -> FlowModel.compartments("X")
                            .totalFlow("birth", "", "X", "(2 * X + 3 * delay(X, " + lag * days + ")) / " + days)
                            .initial("X", "1000")))
                    .isGreaterThan(order - 0.5);
        }

        @Test
        void solvesALagShorterThanItsSteps() {
            FlowModel.Builder model = FlowModel.compartments("X")
                    .totalFlow("birth", "", "X", "(2 * X + 3 * delay(X, 0.3)) / 10")
                    .initial("X", "1000");

            assertThat(Simulations.last(Simulations.run(model, id, PEOPLE, 3), "X"))
                    .isCloseTo(1000 * delayedGrowth(0.3, 0.03), withinPercentage(order == 1 ? 4 : 0.002));
        }

        /** Solves x' = 2 x + 3 x(t - lag), with x = 1 up to t = 0. Its x' is 5 times the fundamental solution. */
        private static double delayedGrowth(double t, double lag) {
            if (t <= 0) {
                return 1;
            }
            double slope = 0;
            for (int j = 0; j * lag < t; j++) {
                double since = t - j * lag;
                slope += 5 * Math.pow(3 * since, j) / CombinatoricsUtils.factorialDouble(j) * Math.exp(2 * since);
            }
            return (slope - 3 * delayedGrowth(t - lag, lag)) / 2;
        }
    }
}
