package org.epiloom.runner.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.epiloom.runner.compare.Desk.week;
import static org.epiloom.runner.compare.MadeUpHub.QUANTILES;
import static org.epiloom.runner.compare.MadeUpHub.dates;
import static org.epiloom.runner.compare.MadeUpHub.optional;
import static org.epiloom.runner.compare.MadeUpHub.quantiles;
import static org.epiloom.runner.compare.MadeUpHub.task;
import static org.epiloom.runner.compare.MadeUpHub.truth;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epiloom.fixtures.CsvRow;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code new scenario} on hubs of many layouts, and the scores that its scenario gives. */
class HubFolderTest {
    private static final String HOSP = "wk inc rsv hosp";
    private static final String IDS = "'reference_date': " + dates(5, 8, 0) + ", 'horizon': " + optional(0, 1)
            + ", 'location': " + optional("a", "b") + ", 'target_end_date': " + dates(5, 9, 0);
    private static final String HEADER = "reference_date,target,horizon,target_end_date,location";

    @TempDir
    Path folder;

    private MadeUpHub hub;

    @BeforeEach
    void makeHub() {
        hub = new MadeUpHub(folder);
    }

    @ParameterizedTest
    @CsvSource({"flusight,FluSight-baseline", "respicast,respicast-quantileBaseline"})
    void realHubsGetTheirIndependentScores(String name, String baseline) throws IOException {
        Desk desk = new Desk(folder);
        Desk.Outcome run = desk.run(desk.command(
                        "new", "scenario", CsvRow.shared("hub/native/" + name).toString(), "--set=models=[flat]")
                .out());

        for (CsvRow team : CsvRow.in(CsvRow.shared("hub/native/" + name + "-scores.csv"))) {
            CsvRow found = run.standing(team.text("model_id"));
            assertThat(found.whole("n")).isEqualTo(team.whole("n"));
            assertThat(found.number("wis")).isCloseTo(team.number("wis"), withinPercentage(1e-4));
        }
        assertThat(run.standing(baseline).number("relative-wis")).isEqualTo(1);
    }

    /** The round is dated some days after the end of week 5, which is the last that its teams saw. */
    @ParameterizedTest
    @CsvSource({
        "reference_date,7,-3,0,true",
        "reference_date,7,1,0,false",
        "reference_date,0,4,1,true",
        "origin_date,0,3,1,false",
        "origin_date,2,0,1,false",
        "origin_date,7,-3,0,true",
        "origin_date,11,0,1,true",
        "forecast_date,2,1,1,true",
        "round_date,0,3,1,true"
    })
    void aRoundIsScoredFromTheLastWeekThatItsTeamsSaw(String column, int days, int due, int first, boolean ends)
            throws IOException {
        LocalDate round = week(5).plusDays(days);
        hub.tasks(
                        column,
                        due,
                        task(
                                HOSP,
                                "week",
                                "'" + column + "': " + dates(5, 5, days) + ", 'location': " + optional("a")
                                        + ", 'horizon': " + optional(first, first + 1)
                                        + (ends ? ", 'target_end_date': " + dates(6, 7, 0) : ""),
                                QUANTILES))
                .weekly("target-data/time-series.csv", "date,location,observation", end -> end + ",a," + truth(end))
                .submit(
                        "x-y",
                        round,
                        column + ",target,location,horizon" + (ends ? ",target_end_date" : ""),
                        IntStream.range(0, 2)
                                .mapToObj(h -> quantiles(
                                        round + "," + HOSP + ",a," + (first + h) + (ends ? "," + week(6 + h) : ""),
                                        week(6 + h),
                                        1 + h))
                                .toArray(String[]::new));

        Desk.Outcome run = hub.run();

        assertThat(scores(run, "x-y")).containsExactly(week(5) + " 1 1", week(5) + " 2 2");
        assertThat(CsvRow.in(
                        new Desk(folder).write("submission.csv", hub.export(run).out())))
                .extracting(row -> row.text(column) + " " + row.text("horizon"))
                .containsOnly(round + " " + first, round + " " + (first + 1));
    }

    @Test
    void aRoundOnAWednesdayIsDatedByItsHorizonsWithoutAScenarioSayingSo() throws IOException {
        LocalDate round = week(5).plusDays(11);
        hub.submit(
                "x-y",
                round,
                "origin_date,horizon,target_end_date,location",
                quantiles(round + ",1," + week(6) + ",a", week(6), 3));
        Desk desk = new Desk(folder);
        double[] counts =
                IntStream.range(0, 9).mapToDouble(week -> truth(week(week))).toArray();

        Desk.Outcome run = desk.run(desk.admissions(Map.of("a", counts)) + Desk.backtest(4, 7) + "quantiles: "
                + MadeUpHub.LEVELS + "\nmodels: [{name: x-y, use: hub-file, file: hub/model-output}]");

        assertThat(scores(run, "x-y")).containsExactly(week(5) + " 1 3");
    }

    @Test
    void aDailyHubNeedsNoTargetDates() throws IOException {
        hub.tasks(
                        "origin_date",
                        1,
                        task(
                                "inc hosp",
                                "day",
                                "'origin_date': " + dates(5, 6, 0) + ", 'location': " + optional("a") + ", 'horizon': "
                                        + optional(0, 1, 2),
                                QUANTILES))
                .weekly("target-data/admissions.csv", "date,location,value", end -> IntStream.range(0, 7)
                        .mapToObj(end::plusDays)
                        .map(day -> day + ",a," + truth(day))
                        .collect(Collectors.joining("\n")));
        for (LocalDate round : List.of(week(5), week(6))) {
            hub.submit(
                    "x-y",
                    round,
                    "origin_date,target,location,horizon",
                    quantiles(round + ",inc hosp,a,2", round.plusDays(2), 4));
        }
        assertThat(scores(hub.run(), "x-y")).containsExactly(week(5) + " 2 4", week(6) + " 2 4");
    }

    @Test
    void aMonthlyHubMayDateMonthsByTheirFirstDay() throws IOException {
        hub.tasks(
                        "reference_date",
                        9,
                        task(
                                "dengue cases",
                                "month",
                                "'reference_date': " + optional("2024-07-01") + ", 'location': " + optional("a")
                                        + ", 'horizon': " + optional(0, 1) + ", 'target_date': "
                                        + optional("2024-07-01", "2024-08-01"),
                                QUANTILES))
                .write(
                        "target-data/time-series.csv",
                        "date,location,observation\n"
                                + IntStream.rangeClosed(1, 9)
                                        .mapToObj(month -> LocalDate.of(2024, month, 1))
                                        .map(day -> day + ",a," + truth(day) + "\n")
                                        .collect(Collectors.joining()))
                .submit(
                        "x-y",
                        LocalDate.of(2024, 7, 1),
                        "reference_date,target,location,horizon,target_date",
                        quantiles("2024-07-01,dengue cases,a,1,2024-08-01", LocalDate.of(2024, 8, 1), 6));

        Desk.Outcome run = hub.run();

        assertThat(scores(run, "x-y")).containsExactly("2024-06-30 2 6");
        assertThat(hub.export(run).out()).contains("dengue cases,2024-07-01,a,1,2024-08-01,quantile,0.5,");
    }

    @ParameterizedTest
    @ValueSource(strings = {"partitions", "oracle", "named file", "wide file"})
    void targetDataIsFoundInEachOfItsForms(String form) throws IOException {
        twoTargets();
        switch (form) {
            case "partitions" ->
                hub.weekly(
                                "target-data/time-series/target=wk%20inc%20rsv%20hosp/location=a/part-0.csv",
                                "date,observation", end -> end + "," + truth(end))
                        .weekly(
                                "target-data/time-series/target=wk%20inc%20rsv%20hosp/location=b/part-0.csv",
                                "observation,date", end -> "7," + end)
                        .weekly(
                                "target-data/time-series/target=wk%20prop%20visits/location=a/part-0.csv",
                                "date,observation", end -> end + ",0.5");
            case "oracle" ->
                hub.weekly(
                        "target-data/oracle-output.csv",
                        "target,target_end_date,location,output_type,oracle_value,as_of",
                        end -> Stream.of(
                                        "a,quantile," + truth(end),
                                        "a,quantile," + truth(end),
                                        "a,cdf,1",
                                        "b,quantile,7")
                                .map(row -> HOSP + "," + end + "," + row + "," + end.plusDays(60))
                                .collect(Collectors.joining("\n")));
            case "named file" ->
                hub.weekly("target-data/ed-visits.csv", "date,location,value", end -> end + ",a,0.5")
                        .weekly(
                                "target-data/hospital-admissions.csv",
                                "date,location,value",
                                end -> end + ",a," + truth(end));
            default ->
                hub.weekly(
                        "target-data/season/data.csv",
                        "time_value,geo_value,visits_prop,rsv_hosp",
                        end -> end + ",a,0.5," + truth(end));
        }

        assertThat(scores(hub.run(), "x-y")).containsExactly(week(4) + " 1 5", week(6) + " 1 5");
        assertThat(hub.scenario().err().contains("Check the data")).isEqualTo(form.endsWith("file"));
    }

    /** Each week's newest value is first published as 50, and put right a week later. */
    @ParameterizedTest
    @CsvSource({"4,0,2,50", "7,0,2,50", "4,5,1,50", "4,11,2,142"})
    void modelsSeeWhatTheTeamsSaw(int delay, int firstRevised, int rounds, double seen) throws IOException {
        twoTargets();
        hub.weekly(
                "target-data/time-series.csv",
                "as_of,target,date,location,observation",
                last -> last.isBefore(week(firstRevised))
                        ? ""
                        : Stream.iterate(week(0), end -> !end.isAfter(last), end -> end.plusWeeks(1))
                                .map(end -> last.plusDays(delay) + "," + HOSP + "," + end + ",a,"
                                        + (end.equals(last) ? 50 : truth(end)))
                                .collect(Collectors.joining("\n")));

        Desk.Outcome run = hub.run();

        assertThat(scores(run, "x-y")).hasSize(rounds).endsWith(week(6) + " 1 5");
        assertThat(run.rows("latest", "flat").get(0).number("median")).isEqualTo(seen);
        assertThat(hub.scenario().err().contains("flatters")).isEqualTo(seen != 50);
    }

    @Test
    void aFurtherColumnIsChosenAmongInBothDataAndForecasts() throws IOException {
        String task = week(6) + "," + HOSP + ",0," + week(6) + ",a,";
        hub.tasks(
                        "reference_date",
                        -3,
                        task(HOSP, "week", IDS + ", 'age_group': " + optional("65+", "0-130"), QUANTILES))
                .weekly(
                        "target-data/time-series.csv",
                        "date,location,age_group,observation",
                        end -> end + ",a,0-130," + truth(end) + "\n" + end + ",a,65+," + (truth(end) - 10))
                .submit(
                        "x-y",
                        week(6),
                        HEADER + ",age_group",
                        quantiles(task + "0-130", week(6), 1),
                        quantiles(task + "65+", week(6), -3));

        Desk.Outcome old = hub.run("data.where.age_group=65+");

        assertThat(scores(hub.run(), "x-y")).containsExactly(week(5) + " 1 1");
        assertThat(scores(old, "x-y")).containsExactly(week(5) + " 1 7");
        assertThat(hub.export(old).out()).contains(",65+,").doesNotContain("0-130");
        assertThat(new Desk(folder)
                        .run(hub.scenario().out().replace(", age_group: 0-130}, origin", "}, origin"))
                        .err())
                .contains("x-y.csv:5", "where: {age_group: 65+}");
    }

    @Test
    void samplesAreScoredByTheirQuantilesAndReplayedAsTrajectories() throws IOException {
        withData();
        // Errors of -20, -10, 0, 10 and 20 have quartiles of -10, 0 and 10, whose WIS is 2 * (2.5 + 0 + 2.5) / 3.
        hub.submit(
                "s-only",
                week(5),
                HEADER,
                IntStream.range(0, 10)
                        .mapToObj(i -> week(5) + "," + HOSP + "," + i % 2 + "," + week(5 + i % 2) + ",a,sample,s"
                                + i / 2 + "," + (truth(week(5 + i % 2)) + 10 * (i / 2) - 20) + "\n")
                        .toArray(String[]::new));

        Desk.Outcome run = hub.run("samples=5");

        assertThat(scores(run, "s-only")).containsExactly(week(4) + " 1 3.333333333", week(4) + " 2 3.333333333");
        assertThat(run.rows("samples", "s-only"))
                .extracting(row -> row.number("value") - truth(row.date("target_end_date")))
                .containsExactlyInAnyOrder(-20.0, -10.0, 0.0, 10.0, 20.0, -20.0, -10.0, 0.0, 10.0, 20.0);
    }

    @Test
    void teamsWithNothingToScoreAreListedAndStopNothing() throws IOException {
        withData();
        hub.submit("only-categories", week(5), HEADER, week(5) + "," + HOSP + ",0," + week(5) + ",a,pmf,high,1\n")
                .submit(
                        "other-baseline",
                        week(5),
                        HEADER,
                        quantiles(week(5) + ",wk prop visits,0," + week(5) + ",a", week(5), 0))
                .write("model-output/empty-file/" + week(5) + "-empty-file.csv", "")
                .write("model-output/no-tables/README.md", "Soon.")
                .write("model-output/x-y/" + week(6) + "-x-y.arrow", "ARROW1\0\0");

        Desk.Outcome run = hub.run("target=" + HOSP);

        assertThat(scores(run, "x-y")).hasSize(2);
        assertThat(run.err().replaceAll("\\s+", " "))
                .contains(
                        "only-categories has nothing to score",
                        "empty-file has nothing to score",
                        "other-baseline has nothing to score",
                        "x-y.arrow",
                        "Arrow file");
        assertThat(run.words()).contains("only-categories is not ranked");
        assertThat(hub.scenario("target=" + HOSP).err().replaceAll("\\s+", " "))
                .contains("no-tables has nothing to score", "flat is the baseline");
    }

    @Test
    void aTeamOpensNoOtherTeamsFile() throws IOException {
        withData();
        String scenario = hub.scenario().out().replace("model-output/x-y", "model-output");
        hub.write("model-output/z-z/" + week(5) + "-z-z.csv", "\0 not a table");

        Desk.Outcome run = new Desk(folder).run(scenario);

        assertThat(scores(run, "x-y")).hasSize(2);
        assertThat(run.err()).doesNotContain("z-z");
    }

    @Test
    void aChangedFileIsNotAnsweredFromTheStore() throws IOException {
        withData();
        Desk.Outcome first = hub.run();
        hub.submit("x-y", week(7), HEADER, quantiles(week(7) + "," + HOSP + ",0," + week(7) + ",a", week(7), 9));

        new Desk(folder)
                .command(
                        "run",
                        folder.resolve("scenario.yaml").toString(),
                        "--out",
                        first.results().toString());

        assertThat(scores(first, "x-y")).endsWith(week(6) + " 1 9");
    }

    @Test
    void whatIsWrongWithAHubIsSaid() throws IOException {
        twoTargets();
        assertThat(hub.scenario().err()).contains("target-data: no observations of", "data.file");
        assertThat(hub.scenario("target=wk inc rsv hosps").err()).contains("did you mean");
        hub.write("hub-config/tasks.json", "{\"rounds\": [\n{]}");
        assertThat(hub.scenario().err()).contains("tasks.json:2", "not valid JSON");
    }

    private void withData() throws IOException {
        twoTargets();
        hub.weekly(
                "target-data/time-series.csv",
                "target,date,location,observation",
                end -> HOSP + "," + end + ",a," + truth(end));
    }

    private void twoTargets() throws IOException {
        hub.tasks(
                "reference_date",
                -3,
                task("wk prop visits", "week", IDS, QUANTILES),
                task(HOSP, "week", IDS, QUANTILES));
        for (LocalDate round : List.of(week(5), week(7))) {
            hub.submit("x-y", round, HEADER, quantiles(round + "," + HOSP + ",0," + round + ",a", round, 5));
        }
    }

    private static List<String> scores(Desk.Outcome run, String team) {
        return run.rows("scores", team).stream()
                .map(row -> row.text("origin_date") + " " + row.text("horizon") + " " + row.text("wis"))
                .toList();
    }
}
