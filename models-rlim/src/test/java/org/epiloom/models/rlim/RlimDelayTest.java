package org.epiloom.models.rlim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.Forecast;
import org.epiloom.fixtures.Bounds;
import org.epiloom.fixtures.CsvRow;
import org.epiloom.fixtures.Trials;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RlimDelayTest {
    private static final double PEOPLE = 1e6;
    private static final String REFERENCE = """
            use: rlim-delay
            initial: {S: rest, E: 1000, I: 2000, R: 5000}
            parameters: {beta: 0.25, gamma: 0.2, lambda: 0.07, kappa: 0.001, omega: 0.02, tau: 14}
            """;

    @ParameterizedTest
    @CsvSource({"dormand-prince, 1e-6", "rk4, 1e-4", "rosenbrock, 1e-4"})
    void itFollowsTheReferenceTrajectory(String integrator, double error) {
        Forecast run = Trials.simulate(REFERENCE + "integrator: " + integrator, PEOPLE, 180);

        for (CsvRow row : CsvRow.allOf("reference/rlim-delay-trajectory.csv")) {
            for (String compartment : List.of("S", "E", "I", "R", "D")) {
                double expected = row.number(compartment);
                assertThat(run.curve(compartment)[row.whole("day")])
                        .as("%s on day %s", compartment, row.text("day"))
                        .isCloseTo(expected, within(error * expected));
            }
        }
    }

    @Test
    void itRecoversItsOwnParameters() {
        Forecast fit = Trials.fit("rlim-delay", reported(), 7);

        assertThat(fit.status()).isEqualTo(Forecast.Status.OK);
        Map.of("beta", 0.25, "lambda", 0.07, "kappa", 0.001, "omega", 0.02, "hidden", 0.5)
                .forEach((name, value) -> assertThat(Trials.estimate(fit, name).value())
                        .as(name)
                        .isCloseTo(value, withinPercentage(0.1)));
    }

    @Test
    void itRecoversADelayThatIsNotWholeDays() {
        History history = reported(REFERENCE.replace("tau: 14", "tau: 9.6"));

        Forecast fit = Trials.fit("{use: rlim-delay, parameters: {tau: {start: 14, bounds: [3, 30]}}}", history, 7);

        assertThat(Trials.estimate(fit, "tau").value()).isCloseTo(9.6, within(0.01));
    }

    @Test
    void theDefaultIntegratorIsAccurateThroughoutTheBounds() {
        String judge = "{use: rosenbrock, tolerance: 1e-9}";

        assertThat(Bounds.worstError("rlim-delay", judge, reported().withWindowStart(30), 120, 100))
                .isLessThan(1e-4);
    }

    @Test
    void beforeTheWindowTheRecoveredAreThoseReported() {
        History history = Trials.history(
                PEOPLE,
                Map.of(
                        "recoveries",
                                Series.ofTotals(IntStream.range(0, 30)
                                        .mapToDouble(day -> 5000 + 100 * day)
                                        .toArray()),
                        "active",
                                Series.ofLevels(IntStream.range(0, 30)
                                        .mapToDouble(day -> 2000)
                                        .toArray())));

        Forecast fit = Trials.of(
                        "{use: rlim-delay, parameters: {omega: 0.01}}", history.withWindowStart(20), "active", 1)
                .run(1)
                .get(0);

        // The window's first full day looks back on the time from day 6 to day 7.
        assertThat(fit.curve("reinfections")[1]).isCloseTo(0.01 * (5000 + 100 * 6.5), within(1e-6));
    }

    /** A reinfection is a new infection, so the recovered are not still infected. */
    @Test
    void r0IsThatOfOneIllness() {
        assertThat(Trials.quantity(Trials.simulate(REFERENCE, PEOPLE, 10), "R0"))
                .isCloseTo(0.25 / (0.07 + 0.001), within(1e-4));
    }

    @Test
    void aTargetThatHasBeenZeroThroughoutIsForecastNearZero() {
        Forecast truth = Trials.simulate(REFERENCE, PEOPLE, 40);
        History history = Trials.history(
                PEOPLE,
                Map.of("cases", Trials.totals(truth, "cases", 7000), "deaths", Series.ofCounts(new double[41])));

        assertThat(Trials.of("rlim-delay", history, "deaths", 7).run(1).get(0).point(7))
                .isLessThan(0.5);
    }

    private static History reported() {
        return reported(REFERENCE);
    }

    private static History reported(String model) {
        Forecast truth = Trials.simulate(model, PEOPLE, 90);
        return Trials.history(
                PEOPLE,
                Map.of(
                        "cases", Trials.totals(truth, "cases", 7000),
                        "recoveries", Trials.totals(truth, "recoveries", 5000),
                        "deaths", Trials.totals(truth, "deaths", 0),
                        "active", Series.ofLevels(truth.curve("active"))));
    }
}
