package org.epiloom.numerics.integrator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.epiloom.api.model.FlowModel;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A fused step takes its first stage and its exponentials from the step before, which must never be stale. */
class CarriedTermsTest {
    @ParameterizedTest
    @ValueSource(strings = {"dormand-prince", "{use: rk4, step: 0.01}"})
    void anExponentialThatStartsBelowTheSmallestNumberStillGrows(String integrator) {
        FlowModel.Builder model =
                FlowModel.compartments("X").initial("X", "1").totalFlow("birth", "", "X", "exp(4 * (t - 200))");

        assertThat(Simulations.last(Simulations.run(model, integrator, 1, 202), "X"))
                .isCloseTo(1 + Math.exp(8) / 4, withinPercentage(1e-3));
    }

    @ParameterizedTest
    @ValueSource(strings = {"dormand-prince", "rk4"})
    void anExponentialFollowsAJumpInItsExponent(String integrator) {
        FlowModel.Builder model = FlowModel.compartments("X")
                .initial("X", "1")
                .totalFlow("birth", "", "X", "exp(if(t < 10, 0, 2) - t / 10)");

        assertThat(Simulations.last(Simulations.run(model, integrator, 1, 20), "X"))
                .isCloseTo(1 + 10 * (1 - Math.exp(-1)) + 10 * (Math.exp(1) - 1), withinPercentage(1e-4));
    }
}
