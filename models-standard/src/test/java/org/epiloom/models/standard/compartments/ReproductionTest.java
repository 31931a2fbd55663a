package org.epiloom.models.standard.compartments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.epiloom.api.model.Forecast;
import org.epiloom.fixtures.Trials;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

    private static Forecast withForce(String force, double people) {
        return Trials.simulate("""
                use: compartments
                compartments: [S, I, R]
                initial: {I: N / 1000, S: rest}
                flows: {infection: {from: S, to: I, rate: "%s"}, recovery: {from: I, to: R, rate: 0.25}}""".formatted(force), people, 2);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1 - exp(-0.6 * I / N)", "0.6 * I / (N + 500 * I)", "0.2 * log(1 + 3 * I / N)", "1 - (1 - 0.6 / N) ^ I",
                "min(0.6 * I / N, 0.0001)", "max(0, 0.6 * I / N)", "if(I > 0, 0.6 * I / N, 0)", "0.6 * I / N + 0.00001",
                "0.6 * I / N + 9 * (I / N) ^ 2", "0.6 * delay(I, 2) / N"
            })
    void onlyTheSlopeAtNoInfectionCounts(String force) {
        for (double people : new double[] {50_000, 1.3e9}) {
            double slope = force.startsWith("1 - (") ? -people * Math.log1p(-0.6 / people) : 0.6;
            assertThat(Trials.quantity(withForce(force, people), "R0")).isCloseTo(slope / 0.25, within(1e-5));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"0.6 * (I / N) ^ 0.97", "0.6 * (I / N) ^ 1.5"})
    void aForceWithoutASlopeHasNoNumberAndSaysWhy(String force) {
        Forecast run = withForce(force, 1e6);
        assertThat(run.findings()).doesNotContainKey("R0");
        assertThat(run.notes()).anyMatch(note -> note.contains("not proportional"));
    }

    @Test
    void theImmuneLowerRtButNotTheBasicNumber() {
        Forecast run = Trials.simulate("""
                use: compartments
                compartments: [S, I, R]
                initial: {I: 1, R: 600, S: rest}
                flows:
                  first: {from: S, to: I, rate: 0.8 * I / N}
                  again: {from: R, to: I, rate: 0.2 * I / N}
                  recovery: {from: I, to: R, rate: 0.4}""", 1000, 2);
        assertThat(Trials.quantity(run, "R0")).isCloseTo(2, within(1e-6));
        assertThat(run.curve("Rt")[0]).isCloseTo((0.8 * 0.399 + 0.2 * 0.6) / 0.4, within(1e-6));
    }

    @Test
    void reinfectionOfTheLatentIsNoPartOfIt() {
        assertThat(basic("""
                compartments: [S, L, I]
                initial: {I: 1, S: rest}
                flows:
                  infection: {from: S, to: L, rate: 0.9 * I / N}
                  reinfection: {from: L, to: I, rate: 0.4 * I / N}
                  activation: {from: L, to: I, rate: 0.02}
                  cure: {from: I, to: S, rate: 0.1}
                  death: {from: [S, L, I], rate: 0.03}""")).isCloseTo(0.9 * 0.4 / 0.13, within(1e-6));
    }

    @Test
    void deathsActOnEveryStage() {
        assertThat(basic("""
                compartments: [S, E, I]
                initial: {I: 1, S: rest}
                flows:
                  infection: {from: S, to: E, rate: 0.5 * I / N}
                  onset: {from: E, to: I, rate: 0.25, stages: 3}
                  recovery: {from: I, rate: 0.2, stages: 2}
                  death: {from: [E, I], rate: 0.05}"""))
                .isCloseTo(0.5 * Math.pow(0.75 / 0.8, 3) * (1 - Math.pow(0.4 / 0.45, 2)) / 0.05, within(1e-6));
    }

    @Test
    void aLevelThatStartsEmptyAddsNothing() {
        assertThat(basic("""
                compartments: [S, I]
                strata: {place: {town: 1, camp: 0}}
                contacts: [[2, 1], [1, 9]]
                initial: {I: 1, S: rest}
                flows: {infection: {from: S, to: I, rate: 0.3 * mixed(I)}, recovery: {from: I, rate: 0.2}}""")).isCloseTo(3, within(1e-6));
    }

    @Test
    void travellersCarryInfectionBetweenLevels() {
        // V⁻¹ is [[3.75, 1.25], [1.25, 3.75]], and F is diag(0.5, 0.1).
        assertThat(basic("""
                compartments: [S, I]
                strata: {place: {town: 0.5, farm: 0.5}}
                initial: {I: 1, S: rest}
                flows:
                  infection: {from: S, to: I, rate: beta * I / (S + I)}
                  recovery: {from: I, to: S, rate: 0.2}
                  out: {from: [S, I], where: {place: town}, becomes: {place: farm}, rate: 0.1}
                  home: {from: [S, I], where: {place: farm}, becomes: {place: town}, rate: 0.1}
                parameters: {beta: [0.5, 0.1]}""")).isCloseTo((2.25 + Math.sqrt(2.25 * 2.25 - 4 * 0.625)) / 2, within(1e-6));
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

    @ParameterizedTest
    @ValueSource(strings = {"(t > 0)", "(t >= 0)", "1 / (1 + floor(t / 7))", "if(mod(t, 7) < 5, 1, 0.2)"})
    void aFormulaOfTimeCountsAsTheSolveBeginsWithIt(String factor) {
        Forecast run = withForce("0.5 * I / N * " + factor, 1e6);
        assertThat(Trials.quantity(run, "R0")).isCloseTo(2, within(1e-6));
        assertThat(run.curve("Rt")[0]).isCloseTo(2 * 0.999, within(1e-6));
    }

    /** The ill infect 0.2 a day for 5 days, and half of them 0.5 a day for 2 more at their funeral. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "(0.2 * I + 0.5 * F) / (N - D)",
                "(0.2 * I + 0.5 * F + 1) / (N - D)",
                "(0.2 * I + 0.5 * F) * (1 + D / N) / N"
            })
    void theDeadWhoOnlyScaleAForceAreNotInfectious(String force) {
        assertThat(basic("""
                compartments: [S, I, F, R, D]
                initial: {I: 10, S: rest}
                flows:
                  infection: {from: S, to: I, rate: %s}
                  death: {from: I, to: F, rate: 0.1}
                  burial: {from: F, to: D, rate: 0.5}
                  recovery: {from: I, to: R, rate: 0.1}""".formatted(force))).isCloseTo(1.5, within(1e-6));
    }

    /** Half of the latent fall ill, and each of those infects 2.5. */
    @Test
    void reinfectionThatHastensTheLatentAddsNothingAtFirst() {
        assertThat(basic("""
                compartments: [S, L, I]
                initial: {I: 10, L: 300, S: rest}
                flows:
                  infection: {from: S, to: L, rate: 0.5 * I / N}
                  illness: {from: L, to: I, rate: 0.01 + 0.2 * I / N}
                  death: {from: L, rate: 0.01}
                  cure: {from: I, rate: 0.2}""")).isCloseTo(1.25, within(1e-6));
    }

    /** Three quarters of the exposed fall ill, and each of those infects 2.5. The recovered count as susceptible. */
    @Test
    void aReinfectionThatAlsoComesFromOutsideIsStillAnInfection() {
        assertThat(basic("""
                compartments: [S, E, I, R]
                initial: {I: 1, R: 400, S: rest}
                flows:
                  infection: {from: S, to: E, rate: 0.5 * I / N + 0.000001}
                  reinfection: {from: R, to: E, rate: 0.3 * (0.5 * I / N + 0.000001)}
                  clearance: {from: E, to: R, rate: 0.1}
                  onset: {from: E, to: I, rate: 0.3}
                  recovery: {from: I, to: R, rate: 0.2}""")).isCloseTo(0.75 * 2.5, within(1e-6));
    }

    /** Each of two stages lasts 1 / 0.5 days, and 0.4 / 0.5 of the ill reach the second. */
    @Test
    void aTotalOutOfStagesActsOnEachPersonAlike() {
        assertThat(basic("""
                compartments: [S, I]
                initial: {I: 10, S: rest}
                flows:
                  infection: {from: S, to: I, rate: 0.5 * I / N}
                  recovery: {from: I, rate: 0.2, stages: 2}
                  treatment: {from: I, total: "min(0.1 * I, 5)"}""")).isCloseTo(0.5 * (2 + 0.8 * 2), within(1e-6));
    }
}
