package org.epiloom.numerics.integrator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.apache.commons.math3.distribution.BinomialDistribution;
import org.epiloom.api.model.FlowModel;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.engine.trial.Trial;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds both stochastic integrators to theory. Means may be off by four standard errors. */
class StochasticTest {
    /** A branching process dies out with the chance 1 / R0. Here that is the mean of an indicator over the runs. */
    @ParameterizedTest
    @CsvSource({"gillespie, 2", "gillespie, 4", "chain-binomial, 2", "chain-binomial, 4"})
    void oneCaseDiesOutWithTheChanceOneOverR0(String integrator, double r0) {
        FlowModel.Builder model = sir(r0, 1).observe("minor", "if(R < 50, 1, 0)");

        Forecast run = Simulations.run(model, replicates(integrator, 2000), 500, 150);

        assertThat(Simulations.last(run, "minor")).isCloseTo(1 / r0, within(4 * Math.sqrt(0.25 / 2000)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gillespie", "chain-binomial"})
    void aLargeOutbreakHasTheFinalSizeOfTheory(String integrator) {
        double escaping = 0;
        for (int i = 0; i < 100; i++) {
            escaping = 0.995 * Math.exp(-2 * (1 - escaping));
        }

        Forecast run = Simulations.run(sir(2, 50), replicates(integrator, 100), 10_000, 200);

        // Steps of 0.1 days lengthen a chain-binomial illness by 1%, which leaves 0.007 fewer people untouched.
        assertThat(Simulations.last(run, "S") / 10_000)
                .isCloseTo(escaping, within(integrator.equals("gillespie") ? 0.004 : 0.011));
    }

    @ParameterizedTest
    @ValueSource(strings = {"{use: gillespie, replicates: 2000}", "{use: chain-binomial, replicates: 2000, step: 1}"})
    void competingExitsAreExactEvenInOneLongStep(String integrator) {
        FlowModel.Builder model = FlowModel.compartments("I", "R", "D")
                .flow("recovery", "I", "R", "0.9")
                .flow("death", "I", "D", "0.3")
                .rest("I");
        BinomialDistribution dead = new BinomialDistribution(200, 0.25 * -Math.expm1(-1.2));

        Forecast run = Simulations.run(model, integrator, 200, 1);

        assertThat(Simulations.last(run, "I")).isCloseTo(200 * Math.exp(-1.2), within(0.6));
        assertThat(Simulations.last(run, "D")).isCloseTo(dead.getNumericalMean(), within(0.5));
        assertThat(run.bands("D")).isNotEmpty().allSatisfy((level, band) -> assertThat(band[1])
                .isCloseTo(dead.inverseCumulativeProbability(level), within(2.0)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gillespie", "chain-binomial"})
    void birthsFollowARateThatVariesWithinTheDay(String integrator) {
        FlowModel.Builder model = FlowModel.compartments("X").totalFlow("birth", "", "X", "100 * t");

        assertThat(Simulations.last(Simulations.run(model, replicates(integrator, 400), 1000, 2), "X"))
                .isCloseTo(200, within(4 * Math.sqrt(200.0 / 400)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gillespie", "chain-binomial"})
    void aTotalFlowTakesNoMoreThanThereAre(String integrator) {
        FlowModel.Builder model = FlowModel.compartments("S", "V")
                .totalFlow("vaccination", "S", "V", "300")
                .rest("S");

        Forecast run = Simulations.run(model, replicates(integrator, 100), 1000, 6);

        assertThat(run.curve("V")[1]).isCloseTo(300, within(15.0));
        assertThat(Simulations.last(run, "V")).isEqualTo(1000);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gillespie", "chain-binomial"})
    void theSeedAloneDecidesARun(String integrator) {
        Trial trial = Simulations.wire(sir(2, 20), replicates(integrator, 3), 1000, 30);

        assertThat(trial.run(1).get(0).curve("I"))
                .isEqualTo(trial.run(1).get(0).curve("I"))
                .isNotEqualTo(trial.run(2).get(0).curve("I"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"gillespie", "chain-binomial"})
    void aDelayIsRefusedBeforeAnyRun(String integrator) {
        FlowModel.Builder model = sir(2, 1).totalFlow("waning", "R", "S", "0.01 * delay(R, 14)");

        assertThatThrownBy(() -> Simulations.wire(model, integrator, 1000, 30))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("delay");
    }

    private static String replicates(String integrator, int count) {
        return "{use: " + integrator + ", replicates: " + count + "}";
    }

    private static FlowModel.Builder sir(double r0, int infected) {
        return FlowModel.compartments("S", "I", "R")
                .flow("infection", "S", "I", 0.2 * r0 + " * I / N")
                .flow("recovery", "I", "R", "0.2")
                .initial("I", String.valueOf(infected))
                .rest("S");
    }
}
