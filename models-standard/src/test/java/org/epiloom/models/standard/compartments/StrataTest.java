package org.epiloom.models.standard.compartments;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Region;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.WhatIf;
import org.epiloom.fixtures.Trials;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Several axes, stages and coupled regions, against closed forms. */
class StrataTest {
    private static Forecast simulate(String declaration, int days) {
        return Trials.simulate("use: compartments\n" + declaration, 100_000, days);
    }

    @Test
    void aTotalIsSplitAmongTheChosenLevelsByTheirShares() {
        Forecast run = simulate("""
                compartments: [S]
                strata: {age: {young: 0.25, adult: 0.5, old: 0.25}, vaccine: {none: 1, done: 0}}
                initial: {S: rest}
                flows: {jab: {from: S, where: {age: [adult, old], vaccine: none}, becomes: {vaccine: done}, total: 900}}
                observe: {doses: jab}""", 10);
        assertThat(run.curve("S[done]")[10]).isCloseTo(9000, within(1e-6));
        assertThat(run.curve("S[old,done]")[10]).isCloseTo(3000, within(1e-6));
        assertThat(run.curve("S[young,done]")[10]).isZero();
        assertThat(run.curve("doses[adult]")[10]).isCloseTo(600, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            V / (S + V)              | 0.1
            100000 * jab / N_group   | 1000
            jab / (jab + 3000)       | 0.25
            max(V - 2000, 0)         | 8000
            min(jab, 600)            | 600
            jab + 10                 | 1010
            jab + 1                  | 1001
            min(V, 1)                | 1
            V * (V > 6000)           | 10000
            if(V > 6000, jab, 0)     | 1000
            """)
    void aFormulaOfAllStrataIsWorkedOutFromTheirSums(String formula, double expected) {
        Forecast run = simulate("""
                compartments: [S, V]
                strata: {age: {young: 0.7, old: 0.3}, sex: {f: 0.5, m: 0.5}}
                initial: {S: rest}
                flows: {jab: {from: S, to: V, total: 1000}}
                observe: {seen: "%s"}""".formatted(formula), 10);
        assertThat(run.curve("seen")[10]).isCloseTo(expected, withinPercentage(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"dormand-prince, 0.001", "rosenbrock, 0.001", "'{use: gillespie, replicates: 1}', 4"})
    void ageingKeepsTheStageOfAnErlangWait(String integrator, double percent) {
        Forecast run = simulate("""
                compartments: [E, I]
                strata: {age: {young: 0.5, old: 0.5}}
                initial: {E: rest}
                flows:
                  onset: {from: E, to: I, rate: 1 / 4, stages: 3}
                  ageing: {from: [E, I], becomes: {age: next}, rate: 0.3}
                integrator:\s""" + integrator, 4);
        double waiting = Math.exp(-3) * (1 + 3 + 4.5);
        assertThat(run.curve("E")[4]).isCloseTo(100_000 * waiting, withinPercentage(percent));
        assertThat(run.curve("E[young]")[4]).isCloseTo(50_000 * waiting * Math.exp(-1.2), withinPercentage(percent));
    }

    @ParameterizedTest
    @ValueSource(strings = {"dormand-prince", "rosenbrock"})
    void eachLevelDelaysItsOwnFlowByItsOwnLag(String integrator) {
        Forecast run = simulate("""
                compartments: [A, B, C]
                strata: {age: {young: 0.5, old: 0.5}}
                initial: {A: rest}
                flows: {enter: {from: A, to: B, rate: pace}, leave: {from: B, to: C, total: "delay(enter, stay)"}}
                parameters: {pace: [0.1, 0.2], stay: [1, 3.5]}
                integrator:\s""" + integrator, 10);
        assertThat(run.curve("C[young]")[10]).isCloseTo(-50_000 * Math.expm1(-0.9), withinPercentage(1e-3));
        assertThat(run.curve("C[old]")[10]).isCloseTo(-50_000 * Math.expm1(-1.3), withinPercentage(1e-3));
    }

    @Test
    void mosquitoesAreNoPeopleAndHaveNoAges() {
        Forecast run = simulate("""
                compartments: [S, I, Sm, Im]
                outside: [Sm, Im]
                strata: {age: {young: 0.3, old: 0.7}}
                initial: {I: 10, S: rest, Sm: 2 * N}
                flows:
                  bite: {from: S, to: I, rate: 0.15 * Im / N}
                  feed: {from: Sm, to: Im, rate: 0.2 * sum(I) / N}
                  recovery: {from: I, to: S, rate: 0.2}
                  replacement: {from: Im, to: Sm, rate: 0.1}""", 2);
        assertThat(run.curve("S")[0]).isCloseTo(99_990, within(1e-6));
        assertThat(run.curve("Sm")[0]).isCloseTo(200_000, within(1e-6));
        assertThat(run.curveNames()).doesNotContain("Sm[old]");
        assertThat(Trials.quantity(run, "R0")).isCloseTo(Math.sqrt(0.15 / 0.1 * 0.4 / 0.2), within(1e-6));
    }

    /** Returns the daily counts of a flow of {@code first * exp(growth * t)} people a day. */
    private static Series growing(double first, double growth) {
        return Series.ofCounts(IntStream.range(0, 30)
                .mapToDouble(day -> first * (Math.exp(growth * day) - Math.exp(growth * (day - 1))) / growth)
                .toArray());
    }

    @Test
    void eachLevelIsFittedToItsOwnSignal() {
        History history =
                Trials.history(10_000, Map.of("cases[young]", growing(8, -0.1), "cases[old]", growing(60, -0.1)));
        Forecast fit = Trials.of("""
                use: compartments
                compartments: [I]
                strata: {age: {young: 0.8, old: 0.2}}
                initial: {I: rest}
                flows: {recovery: {from: I, rate: 0.1}}
                observe: {cases: risk * recovery}
                parameters: {risk: {by: age, start: 0.05, bounds: [0.0001, 1]}}
                uncertainty: none""", history, "cases[old]", 1).run(1).get(0);
        assertThat(Trials.estimate(fit, "risk[young]").value()).isCloseTo(0.01, withinPercentage(0.1));
        assertThat(Trials.estimate(fit, "risk[old]").value()).isCloseTo(0.3, withinPercentage(0.1));
    }

    @Test
    void eachLevelStartsFromItsOwnReportsAndSharesTheOthers() {
        History history = Trials.history(
                100_000,
                Map.of(
                        "active[young]", Series.ofLevels(10, 10),
                        "active[old]", Series.ofLevels(300, 300),
                        "deaths", Series.ofTotals(50, 50),
                        "recoveries[young]", Series.ofTotals(7, 7),
                        "recoveries[old]", Series.ofTotals(90, 90)));
        String model =
                "{use: sir, strata: {age: {young: 0.8, old: 0.2}}, parameters: {beta: 0.1, gamma: 0.1}, uncertainty: none}";
        Forecast fit = Trials.of(model, history, "active[old]", 1).run(1).get(0);
        assertThat(fit.curve("I[old]")[0]).isCloseTo(300, within(1e-9));
        assertThat(fit.curve("R[old]")[0]).isCloseTo(90 + 10, within(1e-9));
        assertThat(fit.curve("R")[0]).isCloseTo(97 + 50, within(1e-9));
    }

    @Test
    void theIllAreEstimatedFromEachLevelsOwnCases() {
        History history =
                Trials.history(1e9, Map.of("cases[young]", growing(10, 0.05), "cases[old]", growing(100, 0.05)));
        String model =
                "{use: sir, strata: {age: {young: 0.5, old: 0.5}}, contacts: [[1, 0], [0, 1]], uncertainty: none}";
        Forecast fit = Trials.of(model, history, "cases[old]", 1).run(1).get(0);
        assertThat(fit.curve("I[old]")[0]).isCloseTo(10 * fit.curve("I[young]")[0], withinPercentage(1e-6));
        assertThat(fit.point(1)).isCloseTo(2000 * (Math.exp(1.5) - Math.exp(1.45)), withinPercentage(0.1));
    }

    @Test
    void coupledRegionsShareOneParameterAndKeepAnother() {
        // Only the port has infectious people, so each region's cases follow their decay.
        History history = Trials.history(
                Trials.START,
                List.of(
                        new Region("port", OptionalDouble.of(1000), Map.of("cases", growing(40, -0.07))),
                        new Region("vale", OptionalDouble.of(5000), Map.of("cases", growing(25, -0.07)))));
        List<Forecast> fits = Trials.of("""
                use: compartments
                compartments: [S, I, X]
                outside: [X]
                strata: {region: regions}
                contacts: {region: [[1, 0], [0.25, 1]]}
                initial: {I: {by: region, values: {port: 100, vale: 0}}, S: rest}
                flows:
                  exposure: {to: X, total: beta * N_group * mixed(I)}
                  recovery: {from: I, to: S, rate: gamma}
                observe: {cases: exposure}
                parameters: {beta: {by: region, start: 0.1, bounds: [0.01, 2]}, gamma: {start: 0.2, bounds: [0.01, 1]}}
                uncertainty: none""", history, "cases", 1).run(1);
        assertThat(Trials.estimate(fits.get(0), "beta").value()).isCloseTo(0.4, withinPercentage(0.1));
        assertThat(Trials.estimate(fits.get(1), "beta").value()).isCloseTo(0.2, withinPercentage(0.1));
        assertThat(fits)
                .allSatisfy(fit ->
                        assertThat(Trials.estimate(fit, "gamma").value()).isCloseTo(0.07, withinPercentage(0.1)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"[age, vaccine], values: [[1, 2], [3, 4]]", "[vaccine, age], values: [[1, 3], [2, 4]]"})
    void aParameterOverTwoAxesIsNamedAsASeriesIs(String values) {
        Forecast run = Trials.simulate(
                """
                use: compartments
                compartments: [S]
                strata: {age: {young: 0.5, old: 0.5}, vaccine: {none: 0.5, done: 0.5}}
                flows: {birth: {to: S, total: births}}
                parameters: {births: {by: %s}}""".formatted(values),
                1000,
                5,
                new WhatIf("more", List.of(new WhatIf.Change("births[old,none]", 10, LocalDate.MIN, LocalDate.MAX))));
        assertThat(Trials.estimate(run, "births[old,none]").value()).isEqualTo(3);
        assertThat(run.curve("S[old,none]")[5]).isCloseTo(15, within(1e-9));
        assertThat(run.whatIfs().get("more").curve("S[old,none]")[5]).isCloseTo(150, within(1e-9));
        assertThat(run.whatIfs().get("more").curve("S[old,done]")[5]).isCloseTo(20, within(1e-9));
    }

    /** Only 1,000 of the old are left, and 30 are born a day. So S is 51,000 - 970 t until it is empty. */
    @ParameterizedTest
    @ValueSource(strings = {"dormand-prince", "rk4", "rosenbrock"})
    void aTotalIsMetUntilEveryLevelIsEmpty(String integrator) {
        Forecast run = simulate("""
                compartments: [S, V]
                strata: {age: {young: 0.5, old: 0.5}}
                initial: {V: [0, 49000], S: rest}
                flows:
                  jab: {from: S, to: V, total: 1000}
                  birth: {to: S, where: {age: young}, total: 30}
                observe: {doses: jab}
                integrator:\s""" + integrator, 70);
        assertThat(run.curve("doses")[52]).isCloseTo(1000, within(1e-3));
        assertThat(run.curve("S")[52]).isCloseTo(51_000 - 970 * 52, within(1e-3));
        assertThat(run.curve("doses")[70]).isCloseTo(30, within(1e-3));
        assertThat(run.curve("V")[70]).isCloseTo(100_000 + 30 * 70, within(1e-2));
    }

    @Test
    void aFixedTotalOutOfTheInfectedDoesNotStirTheirLevelsInR0() {
        Forecast run = simulate("""
                compartments: [S, I, R]
                strata: {age: {young: 0.5, old: 0.5}}
                contacts: [[3, 0], [0, 1]]
                initial: {I: 1000, S: rest}
                flows:
                  infection: {from: S, to: I, rate: 0.2 * mixed(I)}
                  recovery: {from: I, to: R, rate: 0.2}
                  treatment: {from: I, to: R, total: 5}""", 2);
        assertThat(Trials.quantity(run, "R0")).isCloseTo(3, within(1e-6));
    }

    /** The young get 10 doses a day and have 50 beds, and the old get 30 and have 350. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            V / beds         | 0.4
            100 * (V / beds) | 40
            delay(doses, 2)  | 40
            """)
    void signalsThatTheDataSplitsAddUpInAFormulaOfAllStrata(String formula, double expected) {
        History history = Trials.history(
                1000,
                Map.of(
                        "doses[young]", Series.ofCounts(10, 10, 10, 10, 10),
                        "doses[old]", Series.ofCounts(30, 30, 30, 30, 30),
                        "beds[young]", Series.ofLevels(50, 50, 50, 50, 50),
                        "beds[old]", Series.ofLevels(350, 350, 350, 350, 350),
                        "cases", Series.ofCounts(40, 40, 40, 40, 40)));
        Forecast run = Trials.fit("""
                use: compartments
                compartments: [S, V]
                strata: {age: {young: 0.7, old: 0.3}}
                initial: {S: rest}
                flows: {jab: {from: S, to: V, total: doses}}
                observe: {cases: jab, seen: "%s"}""".formatted(formula), history, 1);
        assertThat(run.curve("seen")[4]).isCloseTo(expected, within(1e-9));
    }
}
