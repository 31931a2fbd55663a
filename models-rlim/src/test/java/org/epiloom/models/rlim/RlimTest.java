package org.epiloom.models.rlim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.fixtures.Trials;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RlimTest {
    private static final int DAYS = 60;
    private static final int TAU = 14;
    private static final double OMEGA = 0.3;
    private static final String EQUATION = "{use: rlim, form: equation}";

    @Test
    void theEquationFormRecoversOmegaAndBothCubics() {
        Forecast fit = Trials.fit(EQUATION, history(RlimTest::cases, RlimTest::recoveries), 10);

        assertThat(Trials.estimate(fit, "omega").value()).isCloseTo(OMEGA, within(1e-7));
        assertThat(Stream.of("e", "f", "g", "h")
                        .mapToDouble(name -> Trials.quantity(fit, name))
                        .toArray())
                .containsExactly(new double[] {-0.002, 0.2, 3, 400}, within(1e-8));
        assertThat(Trials.quantity(fit, "a")).isCloseTo(-0.002 * OMEGA / 0.01, within(1e-7));
        assertThat(Trials.quantity(fit, "d")).isCloseTo(cases(0), within(0.01));
        assertThat(fit.point(10)).isCloseTo(cases(DAYS + 9), within(0.01));
    }

    @Test
    void cumulativeCasesGoOnFromWhatWasReportedBeforeTraining() {
        History counts = history(RlimTest::cases, RlimTest::recoveries).withWindowStart(TAU);
        double[] totals = IntStream.range(0, DAYS + 10)
                .mapToDouble(day -> IntStream.rangeClosed(0, day)
                        .mapToDouble(RlimTest::cases)
                        .sum())
                .toArray();
        Series reported = Series.ofTotals(
                Arrays.stream(totals).limit(DAYS).map(total -> total + 5000).toArray());
        History cumulative = Trials.history(
                1e7,
                Map.of(
                        "cases",
                        reported,
                        "recoveries",
                        counts.region().signal("recoveries").orElseThrow()));

        assertThat(Trials.fit(EQUATION, counts, 10).curve("cumulative_cases"))
                .containsExactly(Arrays.copyOfRange(totals, TAU, DAYS + 10), within(1.0));
        for (int start : new int[] {0, TAU}) {
            assertThat(Trials.fit(EQUATION, cumulative.withWindowStart(start), 10)
                            .curve("cumulative_cases"))
                    .containsExactly(
                            Arrays.stream(totals)
                                    .skip(start)
                                    .map(total -> total + 5000)
                                    .toArray(),
                            within(1.0));
        }
    }

    @Test
    void thePublishedFormRecoversOmegaFromRecoveriesBeforeTheWindow() {
        IntToDoubleFunction reinfected = day -> OMEGA * recoveries(day - TAU);
        History history = history(
                day -> (reinfected.applyAsDouble(day) + slope(day - TAU)) / 0.01 + reinfected.applyAsDouble(day),
                RlimTest::recoveries);

        Forecast fit = Trials.fit("rlim", history.withWindowStart(TAU), 10);

        assertThat(Trials.estimate(fit, "omega").value()).isCloseTo(OMEGA, within(1e-7));
        assertThat(fit.curve("recoveries")[0]).isCloseTo(recoveries(0), within(1e-6));
    }

    @Test
    void daysWithoutEarlierRecoveriesAreLeftOutWithANote() {
        Forecast fit = Trials.fit("rlim", history(RlimTest::cases, RlimTest::recoveries), 10);

        assertThat(fit.notes()).anyMatch(note -> note.startsWith("14 of 60 training days are left out"));
        assertThat(fit.curve("recoveries")[TAU]).isCloseTo(recoveries(0), within(1e-6));
    }

    @Test
    void gapsDoNotMoveAnExactFit() {
        Forecast fit = Trials.fit(
                EQUATION,
                history(
                        day -> day % 5 == 0 ? Double.NaN : cases(day),
                        day -> day % 7 == 0 ? Double.NaN : recoveries(day)),
                10);

        assertThat(Trials.estimate(fit, "omega").value()).isCloseTo(OMEGA, within(1e-7));
    }

    @Test
    void aCubicThatGoesNegativeStopsAtZeroAndSaysSo() {
        Forecast fit = Trials.fit(EQUATION, history(RlimTest::cases, RlimTest::recoveries), 100);

        assertThat(cases(DAYS + 99)).isNegative();
        assertThat(fit.point(100)).isZero();
        assertThat(fit.notes()).anyMatch(note -> note.startsWith("the cubic of cases is negative"));
    }

    @Test
    void aLevelCurveHasNoPeak() {
        assertThat(Trials.fit(EQUATION, history(day -> 900, day -> 30), 30).findings())
                .containsKey("a")
                .doesNotContainKey("peak_date");
    }

    @ParameterizedTest
    @CsvSource({"0.01, true", "0.07, false", "0.3, true"})
    void anImplausibleLambdaIsNoted(double lambda, boolean noted) {
        Forecast fit = Trials.fit(
                "{use: rlim, parameters: {lambda: " + lambda + "}}",
                history(RlimTest::cases, RlimTest::recoveries),
                10);

        assertThat(fit.notes().stream().anyMatch(note -> note.contains("plausible")))
                .isEqualTo(noted);
    }

    @Test
    void aRegionWithoutRecoveriesIsSkipped() {
        Forecast fit = Trials.fit("rlim", history(RlimTest::cases, day -> 0), 10);

        assertThat(fit.status()).isEqualTo(Forecast.Status.SKIPPED);
        assertThat(fit.notes()).anyMatch(note -> note.contains("recoveries that are not all zero"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "loss: poisson | takes no loss",
                "parameters: {tau: 13.5} | whole number of days",
                "parameters: {tau: {start: 14, bounds: [7, 21]}} | must be fixed",
                "parameters: {lambda: 0} | above 0"
            })
    void whatItCannotDoIsRefusedBeforeAnyFit(String setting, String reason) {
        History history = history(RlimTest::cases, RlimTest::recoveries);

        assertThatThrownBy(() -> Trials.of("{use: rlim, " + setting + "}", history, "cases", 10))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(reason);
    }

    private static double recoveries(int t) {
        return -0.002 * t * t * t + 0.2 * t * t + 3.0 * t + 400;
    }

    private static double slope(int t) {
        return -0.006 * t * t + 0.4 * t + 3;
    }

    /** Equation 18. */
    private static double cases(int t) {
        return (OMEGA * recoveries(t - TAU) + slope(t)) / 0.01;
    }

    private static History history(IntToDoubleFunction cases, IntToDoubleFunction recoveries) {
        return Trials.history(1e7, Map.of("cases", counts(cases), "recoveries", counts(recoveries)));
    }

    private static Series counts(IntToDoubleFunction count) {
        return Series.ofCounts(IntStream.range(0, DAYS).mapToDouble(count).toArray());
    }
}
