package org.epiloom.runner.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epiloom.fixtures.CsvRow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What-ifs on a constant hazard k, under which 1 - exp(-k t) of those at risk have fallen ill by day t. */
class WhatIfTest {
    private static final String MODEL = """
            population: 10000
            models:
              - name: hazard
                use: compartments
                compartments: [S, V, R]
                initial: {V: cover * N, S: rest}
                flows: {illness: {from: S, to: R, rate: k}}
                observe: {cases: illness}
                parameters: {k: 0.02, cover: 0}
            """;
    private static final String DAYS = "start: 2021-01-01\nhorizon: 30\n";
    private static final String HAZARD = DAYS + MODEL;
    private static final String SIRD =
            DAYS + "population: 10000\nmodels: [{use: sird, parameters: {h1: 0.02, h2: 0.1}}]\n";

    @TempDir
    Path folder;

    private Desk.Outcome run(String scenario) throws IOException {
        return new Desk(folder).run(scenario);
    }

    private static CsvRow finding(Desk.Outcome done, String whatIf, String name) {
        return done.rows("findings").stream()
                .filter(row -> row.text("what_if").equals(whatIf)
                        && row.text("finding").equals(name))
                .findFirst()
                .orElseThrow(() -> new AssertionError("no " + name + " for " + whatIf + " in\n" + done.out()));
    }

    private static double ill(double hazard) {
        return 10000 * (1 - Math.exp(-hazard));
    }

    private static void assertAverts(Desk.Outcome done, String whatIf, double cases) {
        assertThat(finding(done, whatIf, "cases_averted").number("value")).isCloseTo(cases, within(0.05));
    }

    @Test
    void aChangeWithoutDatesReachesTheStartingValuesAndAListIsASweep() throws IOException {
        Desk.Outcome done = run(HAZARD + "what_if: {jab: [{parameter: cover, set: [1 / 4, 0.5]}]}");

        assertAverts(done, "jab[1 / 4]", ill(0.6) / 4);
        assertAverts(done, "jab[0.5]", ill(0.6) / 2);
        assertThat(done.words())
                .startsWith(
                        "jab (cover set to each of 2 values) averts 1,128 cases at 1 / 4, and averts 2,256 cases at 0.5.");
        assertThat(Files.readString(done.results().resolve("report.html")))
                .contains("\"change\":\"cover set to 1 / 4\",\"sweep\":\"jab\",\"swept\":\"cover\",\"at\":0.25");
    }

    @Test
    void twoListsGiveEveryCombinationAndEachIsSpelledOut() throws IOException {
        Desk.Outcome done = run(HAZARD + """
                what_if:
                  both: [{parameter: cover, set: [0.2, 0.5]}, {parameter: k, multiply: ["min(1, 2)", 0.5]}]
                  both[9]: [{parameter: k, set: 0.01, to: 2021-01-11}]
                """);

        assertAverts(done, "both[0.2,min(1, 2)]", 0.2 * ill(0.6));
        assertAverts(done, "both[0.5,0.5]", ill(0.6) - 0.5 * ill(0.3));
        assertAverts(done, "both[9]", ill(0.6) - ill(0.5));
        assertThat(done.words()).contains("both[9] (k set to 0.01 until 2021-01-11) averts 577");
        assertThat(Files.readString(done.results().resolve("report.html")))
                .contains("\"cover set to 0.2; k multiplied by min(1, 2)\"")
                .doesNotContain("\"sweep\":");
    }

    @ParameterizedTest
    @CsvSource({"k, hazard", "h1, sird"})
    void theLastSetHoldsAndFactorsScaleIt(String parameter, String model) throws IOException {
        Desk.Outcome done = run((model.equals("sird") ? SIRD : HAZARD) + """
                what_if:
                  plan:
                    - {parameter: P, multiply: 0.5, from: 2021-01-17}
                    - {parameter: P, set: 0.01, from: 2021-01-07}
                    - {parameter: P, set: 0.004, from: 2021-01-12, to: 2021-01-21}
                """.replace("P", parameter));

        assertAverts(done, "plan", ill(0.6) - ill(5 * (0.02 + 0.01 + 0.004 + 0.002) + 10 * 0.005));
    }

    @Test
    void casesThatAreOnlyPutOffAreCalledOut() throws IOException {
        assertThat(run(HAZARD + "what_if: {pause: [{parameter: k, set: 0, to: 2021-01-20}]}")
                        .words())
                .contains("more cases under pause than with no change", "only postponed")
                // The unchanged curve only falls.
                .doesNotContain("delays the peak");
        assertThat(run(HAZARD + "what_if: {jab: [{parameter: cover, set: 0.5}]}")
                        .words())
                .doesNotContain("postponed");
    }

    @Test
    void aPeakMovesByTheDaysOfTheCalendar() throws IOException {
        new Desk(folder)
                .write(
                        "months.csv",
                        IntStream.range(0, 6)
                                .mapToObj(month ->
                                        YearMonth.of(2020, 7).plusMonths(month).atEndOfMonth() + ",10\n")
                                .collect(Collectors.joining("", "date,cases\n", "")));
        Desk.Outcome done = run("""
                data: {file: months.csv, date: date, signals: {cases: {column: cases, kind: new}}}
                period: month
                horizon: 6
                """
                + MODEL.replace("rate: k", "rate: k * exp(-((t - when) / 10) ^ 2)")
                        .replace("cover: 0", "cover: 0, when: 168")
                + "what_if: {later: [{parameter: when, set: 198}]}");

        // From mid-January to mid-February, whose last days are 28 apart.
        assertThat(finding(done, "later", "peak_shift_days").number("value")).isEqualTo(28);
    }

    @Test
    void eachDrawIsUsedForBothRuns() throws IOException {
        CsvRow averted = finding(
                run(HAZARD.replace("k: 0.02", "k: {start: 0.02, bounds: [0.01, 0.03], prior: uniform}")
                        + "what_if: {jab: [{parameter: cover, set: 0.1}]}"),
                "jab",
                "cases_averted");

        Map.of("lower", 0.0105, "value", 0.02, "upper", 0.0295)
                .forEach((column, k) ->
                        assertThat(averted.number(column)).isCloseTo(0.1 * ill(30 * k), withinPercentage(0.5)));
    }

    @Test
    void randomRunsShareTheirRandomNumbers() throws IOException {
        Desk.Outcome done = run(HAZARD + """
                    integrator: {use: chain-binomial, replicates: 200}
                what_if: {stop: [{parameter: k, set: 0, from: 2021-01-31}]}
                """);

        // Only the last day differs, so what is averted is that day's count, which is nearly Poisson.
        double mean = ill(0.6) - ill(0.58);
        CsvRow averted = finding(done, "stop", "cases_averted");
        assertThat(averted.number("lower")).isCloseTo(mean - 1.96 * Math.sqrt(mean), within(7.0));
        assertThat(averted.number("upper")).isCloseTo(mean + 1.96 * Math.sqrt(mean), within(7.0));
    }

    private String reports() throws IOException {
        new Desk(folder)
                .write(
                        "days.csv",
                        IntStream.range(0, 21)
                                .mapToObj(day -> LocalDate.of(2021, 1, 1).plusDays(day) + ","
                                        + Math.round(ill(0.02 * day) - ill(0.02 * (day - 1)) + (day % 3 - 1) * 12)
                                        + "\n")
                                .collect(Collectors.joining("", "date,cases\n", "")));
        return "data: {file: days.csv, date: date, signals: {cases: {column: cases, kind: new}}}\nhorizon: 10\n";
    }

    @ParameterizedTest
    @CsvSource({"bootstrap", "mcmc"})
    void aFitGivesItsUncertaintyToWhatIsAverted(String method) throws IOException {
        CsvRow averted = finding(
                run(reports() + MODEL.replace("k: 0.02", "k: {start: 0.05, bounds: [0.001, 0.1]}") + "uncertainty: "
                        + method + "\nwhat_if: {jab: [{parameter: cover, set: 0.5}]}"),
                "jab",
                "cases_averted");

        assertThat(ill(0.6) / 2).isStrictlyBetween(averted.number("lower"), averted.number("upper"));
        assertThat(averted.number("upper") - averted.number("lower")).isLessThan(0.15 * averted.number("value"));
    }

    @Test
    void underAFilterOnlyTheDaysAfterTheOriginChange() throws IOException {
        Desk.Outcome done =
                run(reports() + MODEL.replace("k: 0.02", "k: {start: 0.02, bounds: [0.001, 0.1], drift: true}") + """
                what_if:
                  past: [{parameter: k, set: 0, from: 2021-01-05, to: 2021-01-21}]
                  stop: [{parameter: k, set: 0, from: 2021-01-05}]
                """);

        assertThat(done.err().replaceAll("\\s+", " "))
                .contains("this changes nothing in 'hazard'", "this acts only from 2021-01-22 in 'hazard'");
        assertAverts(done, "past", 0);
        CsvRow averted = finding(done, "stop", "cases_averted");
        assertThat(ill(0.6) - ill(0.4)).isStrictlyBetween(averted.number("lower"), averted.number("upper"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            hazard | {parameter: cover, set: 0.5, from: 2021-01-09} | only sets a starting value
            hazard | {parameter: cover, multiply: 2}                | cover is 0, and so is any multiple
            hazard | {parameter: k, set: 1, multiply: 2}            | exactly one of
            hazard | {parameter: k, set: []}                        | at least one value
            hazard | {parameter: k, set: [0.1, 0.1]}                | two what-ifs are called
            sird   | {parameter: h1, set: [0.1, -0.1]}              | must be at least 0
            zero   | {parameter: h2, set: 0.1}                      | can only multiply h2
            rlim   | {parameter: omega, set: 0.1}                   | cannot follow a what-if
            """)
    void aChangeThatCannotWorkIsRefused(String model, String change, String reason) throws IOException {
        String scenario =
                switch (model) {
                    case "sird" -> SIRD;
                    case "zero" -> SIRD.replace("h2: 0.1", "h2: 0");
                    case "rlim" ->
                        reports().replace("}}}", "}, recoveries: {column: cases, kind: new}}}") + "models: [rlim]\n";
                    default -> HAZARD;
                };
        Desk.Outcome done = run(scenario + "what_if: {plan: [" + change + "]}");

        assertThat(done.status()).isNotZero();
        assertThat(done.err().replaceAll("\\s+", " ")).contains(reason);
    }

    @Test
    void aFactorOfOneIsWarnedOfUnlessItIsPartOfASweep() throws IOException {
        assertThat(run(HAZARD + "what_if: {same: [{parameter: k, multiply: 1}]}")
                        .err())
                .contains("multiplies k by 1");
        assertThat(run(HAZARD + "what_if: {same: [{parameter: k, multiply: [1, 2]}]}")
                        .err())
                .doesNotContain("by 1");
    }

    @Test
    void aChangeAfterTheHorizonIsWarnedOf() throws IOException {
        Desk.Outcome done = run(HAZARD + "what_if: {late: [{parameter: k, set: 0, from: 2021-02-01}]}");

        assertThat(done.err()).contains("this changes nothing");
        assertAverts(done, "late", 0);
    }

    @Test
    void aWhatIfThatCannotBeSolvedIsNamedInTheAnswer() throws IOException {
        assertThat(run(HAZARD + "what_if: {jab: [{parameter: cover, set: [0.5, 1.5, -0.5]}]}")
                        .words())
                .contains("'jab[1.5]' could not be solved", "'jab[-0.5]' could not be solved");
    }
}
