package org.epiloom.models.sird;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Period;
import org.epiloom.api.data.Region;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.WhatIf;
import org.epiloom.fixtures.CsvRow;
import org.epiloom.fixtures.Trials;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SirdTest {
    private static final double PEOPLE = 1e6;

    @Test
    void itFollowsTheReferenceTrajectories() {
        Map<String, Forecast> runs = new HashMap<>();
        for (CsvRow row : CsvRow.allOf("reference/sird-trajectories.csv")) {
            Forecast run = runs.computeIfAbsent(
                    row.text("h1"),
                    h1 -> Trials.simulate(rates(row.number("h1"), row.number("h2")), row.number("S0"), 320));
            for (String compartment : List.of("S", "I", "R")) {
                double expected = row.number(compartment);
                assertThat(run.curve(compartment)[row.whole("day")])
                        .isCloseTo(expected, within(1e-6 + 1e-7 * expected));
            }
        }
        assertThat(runs).hasSize(3);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1e-16, -1e-13, 1e-11})
    void nearlyEqualRatesLoseNoDigits(double gap) {
        double[] infected = Trials.simulate(rates(0.1, 0.1 + gap), PEOPLE, 30).curve("I");

        assertThat(infected[30]).isCloseTo(PEOPLE * 0.1 * 30 * Math.exp(-3), withinPercentage(1e-7));
    }

    @Test
    void thePapersConstantsGiveElevenCasesADayAnd121Infected() {
        Forecast run = Trials.simulate("{use: sird, parameters: {h1: 11 / 146540000, h2: 1 / 11}}", 146.54e6, 320);

        assertThat(run.curve("cases")[320]).isCloseTo(11, within(0.001));
        assertThat(run.curve("I")[320]).isCloseTo(121, within(0.01));
    }

    @ParameterizedTest
    @ValueSource(strings = {"levenberg-marquardt", "minpack", "nelder-mead", "cma-es", "grid"})
    void itRecoversItsOwnRates(String fitter) {
        Forecast fit = Trials.fit("{use: sird, fitter: " + fitter + "}", reported(), 7);

        assertThat(fit.status()).isEqualTo(Forecast.Status.OK);
        assertThat(Trials.estimate(fit, "h1").value()).isCloseTo(0.004, withinPercentage(0.01));
        assertThat(Trials.estimate(fit, "h2").value()).isCloseTo(0.2, withinPercentage(0.01));
    }

    @Test
    void ratesArePerDayOnWeeklyDataToo() {
        double[] cases = new double[9];
        Arrays.setAll(cases, week -> PEOPLE * (Math.exp(-0.004 * 7 * (week - 1)) - Math.exp(-0.004 * 7 * week)));
        Region region = new Region("all", OptionalDouble.of(PEOPLE), Map.of("cases", Series.ofCounts(cases)));
        History weeks = History.of(Period.WEEK, Trials.START, Trials.START.plusWeeks(8), List.of(region));

        Forecast fit = Trials.fit("{use: sird, initial: {I: 0, R: 0}}", weeks, 1);

        assertThat(Trials.estimate(fit, "h1").value()).isCloseTo(0.004, withinPercentage(0.01));
        assertThat(fit.point(1)).isCloseTo(cases[8] * Math.exp(-0.004 * 7), withinPercentage(0.01));
    }

    @Test
    void withCasesAloneTheStartIsEstimatedAndRecoveryStaysFixed() {
        Series cases = reported().region().signal("cases").orElseThrow();

        Forecast fit = Trials.fit("sird", Trials.history(PEOPLE, Map.of("cases", cases)), 7);

        assertThat(fit.notes()).anyMatch(note -> note.contains("the starting I is estimated"));
        assertThat(Trials.estimate(fit, "h1").value()).isCloseTo(0.004, withinPercentage(0.01));
        assertThat(Trials.estimate(fit, "h2").value()).isEqualTo(1.0 / 11);
        assertThat(Trials.estimate(fit, "h2").note()).contains("no observed signal depends on it");
    }

    @Test
    void aWhatIfActsOnItsDaysAlone() {
        WhatIf pause = new WhatIf(
                "pause", List.of(new WhatIf.Change("h1", 0, Trials.START.plusDays(3), Trials.START.plusDays(5))));

        double[] susceptible = Trials.simulate(rates(0.01, 0.1), PEOPLE, 10, pause)
                .whatIfs()
                .get("pause")
                .curve("S");

        assertThat(susceptible[5]).isEqualTo(susceptible[2]);
        assertThat(susceptible[10]).isCloseTo(PEOPLE * Math.exp(-0.01 * 7), within(1e-6));
    }

    @Test
    void theChainOverOneRegionIsSird() {
        assertThat(Trials.fit("sird-markov", reported(), 7).point(7))
                .isEqualTo(Trials.fit("sird", reported(), 7).point(7));
    }

    private static String rates(double h1, double h2) {
        return "{use: sird, parameters: {h1: " + h1 + ", h2: " + h2 + "}}";
    }

    private static History reported() {
        Forecast truth = Trials.simulate(
                "{use: sird, initial: {I: 500, R: 2000}, parameters: {h1: 0.004, h2: 0.2}}", PEOPLE, 40);
        return Trials.history(
                PEOPLE,
                Map.of(
                        "cases", Trials.totals(truth, "cases", 2500),
                        "recoveries", Trials.totals(truth, "recoveries", 2000),
                        "active", Series.ofLevels(truth.curve("active"))));
    }
}
