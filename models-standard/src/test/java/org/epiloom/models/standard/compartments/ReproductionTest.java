package org.epiloom.models.standard.compartments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.epiloom.api.model.Forecast;
import org.epiloom.fixtures.Trials;
import org.junit.jupiter.api.Test;

/** R0 and Rt against the textbook formulas. */
class ReproductionTest {
    private static double basic(String declaration) {
        return Trials.quantity(Trials.simulate("use: compartments\n" + declaration, 1000, 5), "R0");
    }

    @Test
    void seirWithBirthsDeathsAndWaning() {
        assertThat(basic("""
                compartments: [S, E, I, R]
                initial: {I: 10, R: 300, S: rest}
                flows:
                  birth: {to: S, total: mu * (S + E + I + R)}
                  infection: {from: S, to: E, rate: 0.9 * I / (S + E + I + R)}
                  onset: {from: E, to: I, rate: 0.2}
                  recovery: {from: I, to: R, rate: 0.25}
                  waning: {from: R, to: S, rate: 0.01}
                  lostE: {from: E, rate: mu}
                  lostI: {from: I, rate: mu}
                parameters: {mu: 0.02}""")).isCloseTo(0.9 * 0.2 / (0.22 * 0.27), within(1e-6));
    }

    @Test
    void hostAndVectorGiveTheGeometricMean() {
        assertThat(basic("""
                compartments: [S, I, R, Sv, Iv]
                initial: {I: 1, S: 199, Sv: 800}
                flows:
                  bite: {from: S, to: I, rate: 0.3 * Iv / 200}
                  feed: {from: Sv, to: Iv, rate: 0.2 * I / 200}
                  recovery: {from: I, to: R, rate: 0.1}
                  death: {from: Iv, to: Sv, rate: 0.5}""")).isCloseTo(Math.sqrt(0.3 / 0.5 * (0.2 * 4) / 0.1), within(1e-6));
    }

    @Test
    void aReservoirIsOnTheWayAndAFullHospitalIsNoInfection() {
        assertThat(basic("""
                compartments: [S, I, H, D, W]
                initial: {I: 1, S: rest}
                flows:
                  infection: {from: S, to: I, rate: 0.05 * W / N}
                  admission: {from: I, to: H, rate: 0.25}
                  overflow: {from: I, to: D, rate: 0.001 * H}
                  shedding: {to: W, total: 2 * I}
                  decay: {from: W, rate: 0.1}""")).isCloseTo(0.05 * 2 / (0.25 * 0.1), within(1e-6));
    }

    @Test
    void infectionsCanBeNamed() {
        assertThat(basic("""
                compartments: [I]
                initial: {I: 1}
                flows: {offspring: {to: I, total: 0.6 * I}, removal: {from: I, rate: 0.2}}
                infections: [offspring]""")).isCloseTo(3, within(1e-6));
    }

    @Test
    void groupsGiveTheDominantEigenvalue() {
        Forecast run = Trials.simulate(
                "{use: sir, groups: {young: 0.6, old: 0.4}, contacts: [[10, 3], [4.5, 5]], parameters: {beta: 0.04, gamma: [0.25, 0.1]}}",
                1e6,
                5);
        double trace = 0.04 * (10 / 0.25 + 5 / 0.1);
        double determinant = 0.04 * 0.04 * (10 * 5 - 3 * 4.5) / (0.25 * 0.1);
        assertThat(Trials.quantity(run, "R0"))
                .isCloseTo((trace + Math.sqrt(trace * trace - 4 * determinant)) / 2, within(1e-6));
    }

    @Test
    void theEffectiveNumberFallsWithTheSusceptible() {
        Forecast run = Trials.simulate("{use: seir, parameters: {beta: 0.5, gamma: 0.2}}", 1e4, 200);
        assertThat(run.curve("Rt"))
                .containsExactly(
                        Arrays.stream(run.curve("S"))
                                .map(left -> 2.5 * left / 1e4)
                                .toArray(),
                        within(1e-6));
    }

    @Test
    void aModelWithoutInfectionOrWithoutRecoveryHasNone() {
        String decay =
                "{use: compartments, compartments: [I, R], initial: {I: rest}, flows: {out: {from: I, to: R, rate: 0.1}}}";
        assertThat(Trials.simulate(decay, 100, 5).findings()).doesNotContainKey("R0");
        assertThat(Trials.simulate("{use: sir, parameters: {gamma: 0}}", 100, 5).findings())
                .doesNotContainKey("R0");
    }
}
