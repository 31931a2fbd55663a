package org.epiloom.models.standard.compartments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.epiloom.api.model.Forecast;
import org.epiloom.fixtures.Trials;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A fixed step that gives a wrong number is reported, with one that gives the right number. */
class FixedStepTest {
    private static Forecast simulate(String total, String integrator) {
        return Trials.simulate("""
                use: compartments
                compartments: [X, Y]
                initial: {X: 0}
                flows: {clock: {to: X, total: 1}, spike: {to: Y, total: "%s"}}
                integrator: %s""".formatted(total, integrator), 1e6, 20);
    }

    /** The areas are 1000 (atan(9.63 / 0.02) + atan(10.37 / 0.02)) 0.02, 1000 × 0.2 and 10⁶ (1 - e⁻²⁰). */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1000 / (1 + ((t - 10.37) / 0.02) ^ 2) | rk4   | 62.7517
            1000 * (X > 10.35) * (X < 10.55)      | rk4   | 200
            1000000 * exp(-X)                     | euler | 1000000
            """)
    void theAdvisedStepGivesTheTrueArea(String total, String integrator, double area) {
        Forecast rough = simulate(total, integrator);
        assertThat(Math.abs(rough.curve("Y")[20] / area - 1)).isGreaterThan(0.01);
        Matcher advice =
                Pattern.compile("too long.*Y is off.*step: ([\\d.]+)").matcher(String.join("; ", rough.notes()));
        assertThat(advice.find()).as("%s", rough.notes()).isTrue();
        Forecast fine = simulate(total, "{use: " + integrator + ", step: " + advice.group(1) + "}");
        assertThat(fine.curve("Y")[20]).isCloseTo(area, withinPercentage(1));
        assertThat(fine.notes()).noneMatch(note -> note.contains("step"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"1000 * (X > 10.35) * (X < 10.55)", "1000 * sin(pi * (t - 0.05)) ^ 2000"})
    void whatEvenTheDefaultStepsOverIsReported(String total) {
        Forecast run = simulate(total, "dormand-prince");
        assertThat(run.curve("Y")[20]).isLessThan(1);
        assertThat(run.notes()).anyMatch(note -> note.contains("steps over a brief event"));
    }

    /** The spike's area is 1000 (atan(9.63 / 0.005) + atan(10.37 / 0.005)) 0.005. */
    @ParameterizedTest
    @ValueSource(strings = {"chain-binomial", "gillespie"})
    void aSpikeWithinTheStepOfARandomRunIsReported(String integrator) {
        String spike = "1000 / (1 + ((t - 10.37) / 0.005) ^ 2)";

        assertThat(simulate(spike, integrator).notes())
                .anyMatch(note -> note.contains("spike changes within a tenth of a day"));
        assertThat(simulate(spike, "{use: chain-binomial, step: 0.002}").curve("Y")[20])
                .isCloseTo(15.703, within(1.0));
        assertThat(simulate("20 + 10 * sin(2 * pi * t)", integrator).notes()).noneMatch(note -> note.contains("step"));
    }

    @Test
    void anAccurateSolveIsLeftInPeace() {
        assertThat(Trials.simulate("{use: seir, parameters: {beta: 0.9, gamma: 0.3}, integrator: rk4}", 1e6, 200)
                        .notes())
                .isEmpty();
    }

    @Test
    void aRandomRunTakesAPulseInManySteps() {
        Forecast run = Trials.simulate("""
                use: compartments
                compartments: [X, Y]
                initial: {X: rest}
                flows: {campaign: {from: X, to: Y, rate: 500 * (t > 1.331) * (t < 1.332)}}
                integrator: {use: chain-binomial, replicates: 2}""", 1e7, 2);
        assertThat(run.curve("Y")[2]).isCloseTo(1e7 * (1 - Math.exp(-0.5)), withinPercentage(2.5));
    }
}
