package org.epiloom.runner.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The terminal and the report open with what the reader came to learn. */
class AnswerTest {
    @TempDir
    Path folder;

    /** A team's forecast is even from 100 to 200, and each region's last report is given. */
    private Desk.Outcome forecastAfter(Map<String, Double> last) throws IOException {
        Desk desk = new Desk(folder);
        StringBuilder team =
                new StringBuilder("location,origin_date,target_end_date,output_type,output_type_id,value\n");
        for (String region : last.keySet()) {
            for (double level : new double[] {0.025, 0.25, 0.5, 0.75, 0.975}) {
                team.append(region + "," + Desk.week(2) + "," + Desk.week(3) + ",quantile," + level + ","
                        + (100 + 100 * level) + "\n");
            }
        }
        desk.write("team.csv", team.toString());
        return desk.run(
                desk.admissions(last.keySet().stream().collect(Collectors.toMap(region -> region, region ->
                                new double[] {1, 2, last.get(region)})))
                        + "horizon: 1\nquantiles: [0.025, 0.25, 0.5, 0.75, 0.975]\nmodels: [{name: team, use: hub-file, file: team.csv}]\n");
    }

    @Test
    void aForecastSaysWhichWayHowSurelyAndOnWhoseWord() throws IOException {
        assertThat(forecastAfter(Map.of("north", 120.0)).words())
                .startsWith(
                        "In north, admissions will probably rise (a chance of about 80%). Expect about 150 in the week ending 2024-01-27"
                                + " (95% interval 103 to 198), against 120 in the last week.")
                .contains("This is the forecast of team", "cannot be scored yet");
    }

    @Test
    void aRecordSaysHowOftenTheIntervalsHeld() throws IOException {
        // Each step is larger than all before it, so no report lies inside flat's intervals.
        Desk desk = new Desk(folder);
        assertThat(desk.run(desk.admissions(Map.of("north", new double[] {1, 2, 4, 8, 16, 32, 64, 128}))
                                + "horizon: 1\nmodels: [flat]\n" + Desk.backtest(3, 7))
                        .words())
                .contains(
                        "Of its earlier forecasts, 4 could be checked",
                        "Its 95% intervals held 0% of those reports, so it is surer than it should be.");
    }

    /** After a report of 7, a team's median is 102 and then the given one. */
    private String jumpThen(int median) throws IOException {
        Desk desk = new Desk(folder);
        StringBuilder team =
                new StringBuilder("location,origin_date,target_end_date,output_type,output_type_id,value\n");
        IntStream.rangeClosed(1, 2).forEach(ahead -> IntStream.rangeClosed(1, 3)
                .forEach(quartile -> team.append("north," + Desk.week(2) + "," + Desk.week(2 + ahead) + ",quantile,"
                        + quartile / 4.0 + "," + ((ahead == 1 ? 100 : median - 2) + quartile) + "\n")));
        desk.write("team.csv", team.toString());
        return desk.run(desk.admissions(Map.of("north", new double[] {9, 8, 7}))
                        + "horizon: 2\nquantiles: [0.25, 0.5, 0.75]\nmodels: [{use: hub-file, file: team.csv}]\n")
                .words();
    }

    @Test
    void aRiseThatIsOnlyAJumpFromTheLastReportIsCalledOut() throws IOException {
        assertThat(jumpThen(52)).contains("a chance of over 75%", "The forecast itself falls, from 102.");
    }

    @Test
    void aLevelForecastIsNotSaidToTurnBack() throws IOException {
        assertThat(jumpThen(101)).contains("will probably rise").doesNotContain("The forecast itself");
    }

    @Test
    void aRegionWithoutALatestReportIsNotCountedAsAgreeing() throws IOException {
        assertThat(forecastAfter(Map.of("a", 50.0, "b", 60.0, "c", -1.0)).words())
                .startsWith("Of 3 regions, admissions will probably rise in 2 and cannot be judged in 1. In b,");
    }

    @Test
    void regionsAreCountedAndTheLargestIsSpelledOut() throws IOException {
        assertThat(forecastAfter(Map.of("a", 50.0, "b", 110.0, "c", 160.0, "d", 900.0))
                        .words())
                .startsWith(
                        "Of 4 regions, admissions will probably rise in 2, will probably fall in 1, and show no clear rise or fall in 1."
                                + " In d, admissions will probably fall (a chance of over 95%).");
    }

    @Test
    void aSignalThatStaysAtZeroIsNotSaidToMove() throws IOException {
        Desk desk = new Desk(folder);
        assertThat(desk.run(desk.admissions(Map.of("north", new double[8])) + "models: [flat]\n")
                        .words())
                .startsWith("In north, admissions show no clear rise or fall. Expect about 0");
    }

    @Test
    void dailyCountsAreComparedByWholeWeeks() throws IOException {
        Desk desk = new Desk(folder);
        desk.write(
                "d.csv",
                IntStream.range(0, 28)
                        .mapToObj(day -> Desk.FIRST_WEEK.plusDays(day) + "," + (day % 7 == 6 ? 10 : 80) + "\n")
                        .collect(Collectors.joining("", "date,cases\n", "")));
        assertThat(desk.run(
                                "data: {file: d.csv, date: date, signals: {cases: {column: cases, kind: new}}}\nmodels: [flat]\n")
                        .words())
                .startsWith("Cases show no clear rise or fall. Expect about 70 a day in the 7 days to 2024-02-16")
                .contains("against 70 a day in the last week");
    }

    @Test
    void whatIfsSayWhatTheyChangeAndAvert() throws IOException {
        // 100 arrive a day for 20 days, so halving the last 10 averts 500, and tripling them adds 2,000.
        Desk.Outcome run = new Desk(folder).run("""
                start: 2021-01-01
                horizon: 20
                models: [{name: level, use: compartments, compartments: [X], flows: {arrive: {to: X, total: a}}, observe: {cases: arrive}, parameters: {a: 100}}]
                what_if:
                  half: {parameter: a, multiply: 1 / 2, from: 2021-01-12}
                  more: {parameter: a, multiply: 3, from: 2021-01-12}
                """);
        assertThat(run.words())
                .startsWith("half (a multiplied by 1 / 2 from 2021-01-12) averts 500 cases")
                .contains(
                        "more (a multiplied by 3 from 2021-01-12) adds 2,000 cases", "Cases averted", "Peak delayed by")
                .doesNotContain("_averted", "peak_shift_days", "scored");
    }

    @Test
    void aSimulationOpensWithItsFindingsAndTheRerunCommandLeadsToEveryFile() throws IOException {
        Path copies = Files.createDirectories(folder.resolve("my copies"));
        Desk.Outcome run = new Desk(folder).run("""
                start: 2021-01-01
                population: 1000
                models: [{use: sir, parameters: {beta: 0.5, gamma: 0.2}}]
                """, "--data-dir", copies.toString(), "--set", "horizon=60");
        assertThat(run.words())
                .startsWith("sir: the curve of cases peaks on ")
                .contains("Basic reproduction number (R0): 2.50.");
        assertThat(Files.readString(run.results().resolve("report.html")))
                .contains("epiloom run scenario.yaml --data-dir &quot;my copies&quot; --set horizon=60")
                .doesNotContain(folder.toString());
    }

    @Test
    void regionsThatAgreeAreSaidToOnce() throws IOException {
        assertThat(forecastAfter(Map.of("a", 50.0, "b", 60.0)).words())
                .startsWith("Admissions will probably rise in every region. In b,");
    }

    /** Reports of about 14 a week, and a model in which 2 a day fall ill, times a formula. */
    private String scaledBy(String formula) throws IOException {
        Desk desk = new Desk(folder);
        return desk.run(desk.admissions(Map.of("all", new double[] {14, 12, 17, 10, 15, 13, 16, 14, 11, 15}))
                        + """
                uncertainty: none
                horizon: 1
                models:
                  - name: level
                    use: compartments
                    compartments: [X]
                    flows: {arrive: {to: X, total: "a * %s"}}
                    observe: {admissions: arrive}
                    parameters: {a: {start: 2, bounds: [1.999, 2.001]}}
                """.formatted(formula))
                .words();
    }

    @Test
    void aFitThatMissesItsOwnDataIsCalledOut() throws IOException {
        assertThat(scaledBy("100")).contains("Do not rely on these figures: level does not fit its data.");
        assertThat(scaledBy("if(t < 7, 100, 1)")).contains("does not fit its data");
        assertThat(scaledBy("1")).doesNotContain("Do not rely");
    }

    @ParameterizedTest
    @CsvSource({"1e-20, 0", "0.1, 1.4", "1.1, 15"})
    void peopleAreNotCountedInSmallFractions(String factor, String expected) throws IOException {
        assertThat(scaledBy("if(t > 63, " + factor + ", 1)"))
                .contains(
                        "expect about " + expected + " in the week",
                        "Date 2024-03-16 Admissions " + expected + " The table gives admissions by week. ");
    }

    @Test
    void theAnswerListsNoFewGroupsAsIfTheyWereAll() throws IOException {
        Desk desk = new Desk(folder);
        desk.write(
                "d.csv",
                IntStream.range(0, 12)
                        .mapToObj(i -> Desk.FIRST_WEEK.plusDays(i / 3) + "," + "abc".charAt(i % 3) + ",10\n")
                        .collect(Collectors.joining("", "date,age,n\n", "")));
        Desk.Outcome run = desk.run("""
                data: {file: d.csv, date: date, signals: {cases: {column: n, kind: new, by: age}}}
                population: 3000
                uncertainty: none
                models: [{name: m, use: compartments, compartments: [X], strata: {age: {a: 1, b: 1, c: 1}}, flows: {arrive: {to: X, total: r}}, observe: {cases: arrive}, parameters: {r: 30}}]
                what_if: {half: {parameter: r, multiply: 0.5}}
                """);
        assertThat(run.words()).contains("Cases averted").doesNotContain("averted (");
        assertThat(Files.readString(run.results().resolve("report.html")))
                .contains("Cases averted (a)", "Cases averted (b)", "Cases averted (c)");
    }

    @Test
    void aCurveThatOnlyRisesHasNoPeakToDelay() throws IOException {
        Desk.Outcome run = new Desk(folder).run("""
                start: 2021-01-01
                horizon: 20
                models: [{name: ramp, use: compartments, compartments: [X], flows: {arrive: {to: X, total: a * t}}, observe: {cases: arrive}, parameters: {a: 100}}]
                what_if: {stop: {parameter: a, set: 0, from: 2021-01-12}}
                """);
        assertThat(run.words()).contains("no peak").doesNotContain("-10 days", "forward");
        assertThat(Files.readString(run.results().resolve("report.html"))).doesNotContain("-10 days");
    }
}
