package org.epiloom.models.standard.compartments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.Forecast;
import org.epiloom.fixtures.Trials;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a solver could step over or round away, and what a fitter could take for idle. */
class ExactnessTest {
    private static final String ARRIVALS = """
            use: compartments
            compartments: [X]
            flows: {arrival: {to: X, total: "%s"}}
            observe: {cases: arrival}
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1000 * (t > 4.21) * (t < 4.23)           | 20
            1000 * (mod(t, 7) < 0.01)                | 30
            1000 * (floor(100 * t) == 1033)          | 10
            1000 * max(0, 1 - abs(t - 10.3) / 0.01)  | 10
            1000 * exp(-((t - 10.3) / 0.01) ^ 2)     | 17.72454
            10 * (weekday == 1)                      | 30
            """)
    void noPulseIsSteppedOver(String pulse, double area) {
        for (String integrator : new String[] {"dormand-prince", "rk4"}) {
            Forecast run = Trials.simulate(ARRIVALS.formatted(pulse) + "integrator: " + integrator, 1, 20);
            assertThat(run.curve("X")[20]).as(integrator).isCloseTo(area, withinPercentage(0.05));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"dormand-prince", "rosenbrock"})
    void aModelInSharesIsAsExactAsOneInPeople(String integrator) {
        Forecast run = Trials.simulate("""
                use: compartments
                compartments: [S, I]
                initial: {I: 1e-10, S: rest}
                flows: {infection: {from: S, to: I, rate: 3 * I}, recovery: {from: I, rate: 2.3}}
                integrator:\s""" + integrator, 1, 10);
        assertThat(run.curve("I")[10]).isCloseTo(1e-10 * Math.exp(7), withinPercentage(0.02));
    }

    @Test
    void theDefaultRandomStepLeavesAnOutbreakBelowTheThreshold() {
        Forecast run = Trials.simulate(
                "{use: sir, initial: {I: 2000}, parameters: {beta: 1.8, gamma: 2}, integrator: {use: chain-binomial, replicates: 20}}",
                1e9,
                60);
        assertThat(run.curve("R")[60]).isCloseTo(2000 / (1 - 0.9), withinPercentage(7));
    }

    private static Forecast fit(String total, String parameters, IntToDoubleFunction count) {
        Series cases = Series.ofCounts(IntStream.range(0, 40).mapToDouble(count).toArray());
        return Trials.fit(
                ARRIVALS.formatted(total) + "uncertainty: none\nparameters: " + parameters,
                Trials.history(1e6, Map.of("cases", cases)),
                1);
    }

    @Test
    void theTimeOfAJumpIsFitted() {
        Forecast fit = fit(
                "100 + rise * (t > when)",
                "{rise: {start: 10, bounds: [1, 100]}, when: {start: 10, bounds: [1, 60]}}",
                day -> 100 + 50 * Math.min(1, Math.max(0, day - 23.4)));
        assertThat(Trials.estimate(fit, "when").value()).isCloseTo(23.4, withinPercentage(0.1));
    }

    @Test
    void aParameterThatIsIdleAtTheStartOfTheSearchIsFitted() {
        // X reaches the capacity on day 20, and never at the pace from which the search starts.
        Forecast fit = fit(
                "pace + overflow * max(X - 2000, 0)",
                "{pace: {start: 10, bounds: [1, 500]}, overflow: {start: 0.01, bounds: [0.001, 1]}}",
                day -> day <= 20 ? 100 : 2000 * (Math.exp(0.05 * (day - 20)) - Math.exp(0.05 * (day - 21))));
        assertThat(Trials.estimate(fit, "overflow").value()).isCloseTo(0.05, withinPercentage(0.1));
    }

    @Test
    void aWeekdaysCrestIsNoPeak() {
        assertThat(Trials.simulate(ARRIVALS.formatted("(100 + t) * if(weekday == 1, 2, 1)"), 1, 30)
                        .findings())
                .doesNotContainKey("peak_date");
        assertThat(Trials.simulate(ARRIVALS.formatted("400 - (t - 15) ^ 2"), 1, 30)
                        .findings())
                .containsKey("peak_date");
    }
}
