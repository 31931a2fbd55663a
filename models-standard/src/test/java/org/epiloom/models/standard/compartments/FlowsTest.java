package org.epiloom.models.standard.compartments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Period;
import org.epiloom.api.data.Region;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.Estimate;
import org.epiloom.api.model.Forecast;
import org.epiloom.fixtures.Trials;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Declared flows against solutions known in closed form. */
class FlowsTest {
    private static Forecast simulate(String declaration, double population, int days) {
        Forecast run = Trials.simulate("use: compartments\n" + declaration, population, days);
        assertThat(run.status()).as(run.notes().toString()).isEqualTo(Forecast.Status.OK);
        return run;
    }

    /** A constant total makes a day's births the formula's value. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            1 / 2 + k;                      2.5
            -k ^ 2 + 10;                    6
            k ^ 3 ^ 2 / 64;                 8
            10 - k - 3;                     5
            24 / k / 3;                     4
            exp(log(k)) * sqrt(k * 8);      8
            sin(pi / k) + cos(0) + abs(-k); 4
            min(k, 5, 1) + max(k, 1);       3
            if(k > 1, 7, 1 / 0);            7
            (k < 2) + (k <= 2) + (k == 2) + (k != 2) + (k >= 3); 2
            N / k;                          50
            k * t;                          1
            """)
    void computesEveryOperation(String formula, double births) {
        Forecast run = simulate(
                "compartments: [A]\nflows: {birth: {to: A, total: '" + formula + "'}}\nparameters: {k: 2}", 100, 1);
        assertThat(run.curve("A")[1]).isCloseTo(births, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"rk4", "dormand-prince"})
    void birthsAndDeathsApproachTheirBalance(String integrator) {
        Forecast run = simulate("""
                compartments: [A]
                initial: {A: 10}
                flows: {birth: {to: A, total: 5}, death: {from: A, rate: 0.1}}
                observe: {deaths: death}
                integrator:\s""" + integrator, 100, 30);
        IntToDoubleFunction exact = day -> 50 - 40 * Math.exp(-0.1 * day);
        assertThat(run.curve("A")[30]).isCloseTo(exact.applyAsDouble(30), within(1e-5));
        assertThat(run.curve("deaths")[0]).isNaN();
        assertThat(run.curve("deaths")[30])
                .isCloseTo(5 - exact.applyAsDouble(30) + exact.applyAsDouble(29), within(1e-5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"euler", "rk4", "dormand-prince"})
    void dosesStopWhenNobodyIsLeftAndThenMatchTheArrivals(String integrator) {
        Forecast run = simulate("""
                compartments: [S, V]
                initial: {S: 96}
                flows: {doses: {from: S, to: V, total: 50}, birth: {to: S, total: 10}}
                integrator:\s""" + integrator, 120, 5);
        assertThat(run.curve("S")).containsExactly(new double[] {96, 56, 16, 0, 0, 0}, within(1e-6));
        assertThat(run.curve("V")[5]).isCloseTo(146, within(1e-6));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"'if(t > 2, 3, 1)'", "'if(t >= date(2020-01-04), 3, 1)'", "{value: 1, changes: {2020-01-04: 3}}"
            })
    void aSwitchAtMidnightLeavesBothDaysExact(String pace) {
        Forecast run = simulate(
                "compartments: [A]\nflows: {birth: {to: A, total: pace}}\nintegrator: rk4\nparameters: {pace: " + pace
                        + "}",
                100,
                4);
        assertThat(run.curve("A")).containsExactly(new double[] {0, 1, 2, 5, 8}, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "exp(1 - t / 4)",
                "exp(-(k * t - 1))",
                "exp(t * 2 * k + 1 - 3 * k * t)",
                "exp(1 - sqrt(t * t) * k)"
            })
    void anExponentialInTimeHasItsIntegralHoweverItIsWritten(String formula) {
        Forecast run = simulate(
                "compartments: [A]\nflows: {birth: {to: A, total: '0 * k + " + formula + "'}}\nparameters: {k: 0.25}",
                100,
                8);
        assertThat(run.curve("A")[8]).isCloseTo(4 * (Math.E - 1 / Math.E), within(1e-6));
    }

    @Test
    void knotsRunStraightAndHoldBeyondTheirEnds() {
        Forecast run = simulate("""
                compartments: [A]
                flows: {birth: {to: A, total: pace}}
                parameters: {pace: {knots: {2020-01-03: 2, 2020-01-05: 6}}}""", 100, 4);
        assertThat(run.curve("pace")).containsExactly(new double[] {2, 2, 4, 6, 6}, within(1e-12));
        assertThat(run.curve("A")).containsExactly(new double[] {0, 2, 5, 10, 16}, within(1e-9));
    }

    @Test
    void aFittedChangeIsRecoveredAndOneAfterTheOriginChangesNothing() {
        Forecast truth = Trials.simulate(
                "{use: sir, initial: {I: 100}, parameters: {beta: {value: 0.3, changes: {2020-01-21: 0.12}}}}",
                1e6,
                50);
        double[] counts = Arrays.copyOf(truth.curve("cases"), 41);
        // A model starts at the first report, which it is not fitted to.
        counts[0] = 0;
        History history = Trials.history(1e6, Map.of("cases", Series.ofCounts(counts)));
        Forecast fit = Trials.fit("""
                use: sir
                initial: {I: 100, R: 0}
                parameters: {gamma: 0.1, beta: {start: 0.2, bounds: [0.01, 1], changes: [2020-01-21, 2020-02-15]}}""", history, 10);
        assertThat(Trials.estimate(fit, "beta[start]").value()).isCloseTo(0.3, within(1e-4));
        assertThat(Trials.estimate(fit, "beta[2020-01-21]").value()).isCloseTo(0.12, within(1e-4));
        assertThat(fit.point(10)).isCloseTo(truth.curve("cases")[50], withinPercentage(0.1));
    }

    @Test
    void fittedKnotsSpanTheWindowAndHoldPastTheOrigin() {
        // The rate is 1 + t, so day k brings k + 1/2.
        double[] counts =
                IntStream.rangeClosed(0, 20).mapToDouble(day -> day + 0.5).toArray();
        Forecast fit = Trials.fit("""
                use: compartments
                compartments: [A]
                flows: {birth: {to: A, total: pace}}
                observe: {cases: birth}
                parameters: {pace: {start: 5, bounds: [0.1, 100], knots: 3}}""", Trials.history(1e6, Map.of("cases", Series.ofCounts(counts))), 3);
        assertThat(fit.estimates().stream().mapToDouble(Estimate::value).toArray())
                .containsExactly(new double[] {1, 11, 21}, within(1e-3));
        assertThat(fit.point(3)).isCloseTo(21, within(1e-3));
    }

    @Test
    void aSignalHoldsItsLastValueInGapsAndPastTheOriginAndCanLag() {
        History history = Trials.history(
                100, Map.of("cases", Series.ofCounts(1, 1, 1, 1), "rain", Series.ofLevels(1, 2, Double.NaN, 5)));
        Forecast fit = Trials.fit("""
                use: compartments
                compartments: [A, B]
                flows: {now: {to: A, total: rain}, late: {to: B, total: 'delay(rain, 2)'}}
                observe: {cases: now, later: late}""", history, 2);
        assertThat(Arrays.copyOfRange(fit.curve("cases"), 1, 6))
                .containsExactly(new double[] {2, 2, 5, 5, 5}, within(1e-9));
        assertThat(Arrays.copyOfRange(fit.curve("later"), 1, 6))
                .containsExactly(new double[] {1, 1, 2, 2, 5}, within(1e-9));
    }

    @Test
    void aWeekSumsItsCountsAndEndsOnItsLevel() {
        Region region = new Region("all", OptionalDouble.of(100), Map.of("cases", Series.ofCounts(1, 1)));
        History weeks = History.of(Period.WEEK, Trials.START, Trials.START.plusWeeks(1), List.of(region));
        Forecast fit = Trials.fit(
                "{use: compartments, compartments: [A], flows: {birth: {to: A, total: 2}}, observe: {cases: birth, active: A}}",
                weeks,
                1);
        assertThat(fit.point(1)).isCloseTo(14, within(1e-9));
        assertThat(fit.curve("active")).containsExactly(new double[] {0, 14, 28}, within(1e-9));
    }

    @Test
    void aCountObservedAsItsRunningTotalIsTheFlowIntoIt() {
        Forecast fit = Trials.fit(
                "{use: compartments, compartments: [D], flows: {death: {to: D, total: 2}}, observe: {cases: D}}",
                Trials.history(100, Map.of("cases", Series.ofTotals(0, 2, 4))),
                2);
        assertThat(fit.point(2)).isCloseTo(2, within(1e-9));
    }

    @Test
    void aFlowThatRunsBackwardsIsNoted() {
        Forecast run =
                simulate("compartments: [A, B]\ninitial: {B: 3}\nflows: {drift: {from: A, to: B, total: -2}}", 10, 3);
        assertThat(run.curve("B")).containsExactly(new double[] {3, 1, 0, 0}, within(1e-9));
        assertThat(run.notes()).anyMatch(note -> note.contains("drift") && note.contains("backwards"));
    }

    @Test
    void aChainTooLongForOneMethodGivesPoissonShares() {
        int length = 1500;
        String flows = IntStream.range(1, length)
                .mapToObj(i -> "f" + i + ": {from: C" + (i - 1) + ", to: C" + i + ", rate: k}")
                .collect(Collectors.joining(", ", "{", "}"));
        List<String> names = IntStream.range(0, length).mapToObj(i -> "C" + i).toList();
        Forecast run = simulate(
                "compartments: " + names + "\ninitial: {C0: rest}\nparameters: {k: 1}\nflows: " + flows, 1000, 2);
        assertThat(run.curve("C3")[2]).isCloseTo(1000 * Math.exp(-2) * 8 / 6, within(1e-3));
    }
}
