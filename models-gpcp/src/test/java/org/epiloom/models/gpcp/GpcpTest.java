package org.epiloom.models.gpcp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.Forecast;
import org.epiloom.fixtures.Bounds;
import org.epiloom.fixtures.CsvRow;
import org.epiloom.fixtures.Italy;
import org.epiloom.fixtures.Trials;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GpcpTest {
    private static final double LOMBARDIA = 9_597_086;
    private static final String START = "initial: {Q: 10043, R: 2011, D: 1218}";
    private static final int DAYS = 60;
    private static final Map<String, Double> TRUTH = Map.of(
            "alpha", 0.04, "beta", 0.7, "delta", 0.3, "lambda0", 0.08, "lambda1", 0.1, "kappa0", 0.01, "kappa1", 0.03,
            "hidden", 2.0);

    @ParameterizedTest
    @CsvSource({"dormand-prince, 1e-6", "dormand-prince-853, 1e-6", "rk4, 1e-4", "rosenbrock, 1e-4"})
    void itFollowsTheReferenceTrajectory(String integrator, double error) {
        Forecast run = simulate("integrator: " + integrator);

        for (CsvRow row : CsvRow.allOf("reference/gpcp-trajectory.csv")) {
            for (String compartment : List.of("S", "P", "E", "I", "Q", "R", "D")) {
                double expected = row.number(compartment);
                assertThat(run.curve(compartment)[row.whole("day")])
                        .as("%s on day %s", compartment, row.text("day"))
                        .isCloseTo(expected, within(error * expected));
            }
        }
    }

    @Test
    void itRecoversItsOwnParameters() {
        Forecast fit = Trials.fit("gpcp", history(signals(simulate("parameters: " + yaml(TRUTH)))), 7);

        assertThat(fit.status()).isEqualTo(Forecast.Status.OK);
        TRUTH.forEach((name, value) ->
                assertThat(Trials.estimate(fit, name).value()).as(name).isCloseTo(value, withinPercentage(0.1)));
    }

    @Test
    void itFitsItalyAsWellAsSciPy() {
        Map<String, Double> losses =
                Trials.of("{use: gpcp, loss: " + Italy.LOSS + "}", Italy.history(), "active", 1).run(1).stream()
                        .collect(Collectors.toMap(Forecast::region, Forecast::loss));

        for (CsvRow peer : CsvRow.allOf("reference/gpcp-italy-scipy-loss.csv")) {
            assertThat(losses.get(peer.text("region"))).as(peer.text("region")).isLessThan(1.05 * peer.number("loss"));
        }
        assertThat(losses.values().stream().mapToDouble(loss -> loss).sum()).isLessThanOrEqualTo(28.26);
    }

    @Test
    void theDefaultIntegratorIsAccurateThroughoutTheBounds() {
        String judge = "{use: dormand-prince-853, tolerance: 1e-10}";

        assertThat(Bounds.worstError("gpcp", judge, history(signals(simulate(""))), 120, 300))
                .isLessThan(1e-5);
    }

    /** Cases stay the same if β / δ, E + I and δ I start the same. */
    @Test
    void gammaAndDeltaCanBeSwappedUnseenWhichIsWhyOneIsFixed() {
        Forecast one = Trials.simulate(
                "{use: gpcp, initial: {S: 1e6, E: 600, I: 200}, parameters: {gamma: 0.2, delta: 0.4, beta: 1}}",
                2e6,
                DAYS);
        Forecast other = Trials.simulate(
                "{use: gpcp, initial: {S: 1e6, E: 400, I: 400}, parameters: {gamma: 0.4, delta: 0.2, beta: 0.5}}",
                2e6,
                DAYS);

        for (String compartment : List.of("Q", "R", "D")) {
            assertThat(other.curve(compartment)[DAYS]).isCloseTo(one.curve(compartment)[DAYS], withinPercentage(1e-3));
        }
    }

    @Test
    void aRateFollowsTemperatureAndHoldsItsLastValueAfterTheOrigin() {
        // The weather turns from 5 to 25 degrees after day 20.
        Forecast truth = simulate("parameters: {beta: '1.1 * exp(-0.03 * if(t > 20, 25, 5))'}", DAYS + 6);
        Map<String, Series> signals = signals(simulate("parameters: {beta: '1.1 * exp(-0.03 * if(t > 20, 25, 5))'}"));
        signals.put(
                "temperature",
                Series.ofLevels(IntStream.range(0, DAYS)
                        .mapToDouble(day -> day > 20 ? 25 : 5)
                        .toArray()));

        Forecast fit = Trials.fit("""
                use: gpcp
                parameters:
                  beta0: {start: 0.9, bounds: [0.01, 5]}
                  cooling: {start: 0, bounds: [-0.1, 0.1]}
                  beta: beta0 * exp(-cooling * temperature)
                """, history(signals), 7);

        assertThat(Trials.estimate(fit, "beta0").value()).isCloseTo(1.1, withinPercentage(0.1));
        assertThat(Trials.estimate(fit, "cooling").value()).isCloseTo(0.03, withinPercentage(0.1));
        assertThat(fit.point(7)).isCloseTo(truth.curve("cases")[DAYS + 6], withinPercentage(0.1));
    }

    @Test
    void aConstantRecoveryRateReplacesItsFormula() {
        Forecast run = simulate("parameters: {lambda: 0.1, kappa: 0, delta: 0}");

        assertThat(run.curve("Q")[20]).isCloseTo(10_043 * Math.exp(-2), withinPercentage(1e-3));
    }

    @Test
    void withCasesAloneItFitsThemAndLeavesTheOtherRatesAtTheirStart() {
        Forecast truth = simulate("parameters: " + yaml(TRUTH));

        Forecast fit = Trials.fit("gpcp", history(Map.of("cases", Series.ofCounts(truth.curve("cases")))), 7);

        assertThat(fit.curve("cases")[30]).isCloseTo(truth.curve("cases")[30], withinPercentage(1));
        assertThat(Trials.estimate(fit, "kappa0").note()).contains("no observed signal depends on it");
        assertThat(fit.notes()).anyMatch(note -> note.contains("estimated"));
    }

    private static Forecast simulate(String settings) {
        return simulate(settings, DAYS - 1);
    }

    private static Forecast simulate(String settings, int days) {
        return Trials.simulate("{use: gpcp, " + START + ", " + settings + "}", LOMBARDIA, days);
    }

    private static String yaml(Map<String, Double> values) {
        return values.toString().replace("=", ": ");
    }

    private static Map<String, Series> signals(Forecast truth) {
        return new HashMap<>(Map.of(
                "cases", Trials.totals(truth, "cases", 10_043 + 2011 + 1218),
                "recoveries", Series.ofTotals(truth.curve("R")),
                "deaths", Series.ofTotals(truth.curve("D")),
                "active", Series.ofLevels(truth.curve("Q"))));
    }

    private static History history(Map<String, Series> signals) {
        return Trials.history(LOMBARDIA, signals);
    }
}
