package org.epiloom.runner.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.epiloom.engine.study.ForecastSpecification;
import org.epiloom.fixtures.CsvRow;
import org.epiloom.runner.Command;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HubsTest {
    private static final double[] COUNTS = {120, 150, 140, 190, 170, 160, 130};

    @TempDir
    Path folder;

    private Desk desk;

    @BeforeEach
    void setDesk() {
        desk = new Desk(folder);
    }

    @ParameterizedTest
    @CsvSource({"us-covid-deaths,0.600,0.897", "flusight-2023-24,0.732,0.927"})
    void theHubsEnsemblesGetTheirKnownScores(String task, double relative, double covered) throws IOException {
        Path home = CsvRow.shared("hub/" + task);
        CsvRow row = desk.run(Files.readString(home.resolve("scenario.yaml"))
                        .replace("  - auto\n", "")
                        .replace("file: ", "file: " + home + "/"))
                .standing("hub-ensemble");

        assertThat(row.number("relative-wis")).isCloseTo(relative, within(0.002));
        assertThat(row.number("coverage-95")).isCloseTo(covered, within(0.002));
    }

    @Test
    void aHubverseFileIsReplayedFromTheWeekBeforeItsReferenceDate() throws IOException {
        String name = "hub/formats/2024-01-13-FluSight-ensemble.csv";
        desk.write("admissions.csv", "date,state,admissions\n2023-12-30,AL,400\n2024-01-06,AL,380\n");
        Desk.Outcome run = desk.run(oneOrigin("admissions", CsvRow.shared(name)));

        assertThat(quantiles(run.rows("forecasts", "team"))).hasSize(4 * 23).allSatisfy((key, value) -> assertThat(
                        value)
                .isCloseTo(quantiles(CsvRow.where(name, "location", "01")).get(key), within(1e-6)));
    }

    @Test
    void theOlderFormatIsReplayedFromTheSaturdayBeforeItsMonday() throws IOException {
        desk.write("deaths.csv", "date,state,deaths\n2020-05-30,Texas,150\n2020-06-06,Texas,160\n");
        Path file = desk.write("2020-06-08-team.csv", """
                forecast_date,target,target_end_date,location,type,quantile,value
                2020-06-08,1 wk ahead cum death,2020-06-13,48,point,NA,2000
                2020-06-08,1 wk ahead inc case,2020-06-13,48,point,NA,9000
                2020-06-08,1 wk ahead inc death,2020-06-13,48,point,NA,170
                2020-06-08,3 wk ahead inc death,2020-06-27,48,point,NA,190
                2020-06-09,1 wk ahead inc death,2020-06-20,48,point,NA,999
                """);

        assertThat(desk.run(oneOrigin("deaths", file)).rows("forecasts", "team"))
                .extracting(row -> row.text("horizon") + ":" + row.text("value"))
                .containsExactly("1:170", "3:190");
    }

    @Test
    void aBadCellIsRefusedWithItsLine() throws IOException {
        desk.write("deaths.csv", "date,state,deaths\n2020-05-30,TX,150\n2020-06-06,TX,160\n");
        Path file = desk.write(
                "team.csv",
                "origin_date,target_end_date,location,type,quantile,value\n2020-06-06,2020-06-13,TX,point,,many\n");

        Desk.Outcome run = desk.run(oneOrigin("deaths", file));

        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).contains("team.csv:2", "many");
    }

    @Test
    void aSubmissionHoldsOnlyWhatTheHubAllows() throws IOException {
        Desk.Outcome export = desk.command("export-hub", flat().results().toString(), "--model", "flat");

        List<CsvRow> rows = CsvRow.in(desk.write("submission.csv", export.out()));
        assertThat(export.out())
                .startsWith(
                        "reference_date,target,horizon,target_end_date,location,output_type,output_type_id,value\n");
        assertThat(rows).hasSize(2 * 4 * 23).allSatisfy(row -> {
            assertThat(row.date("reference_date")).isEqualTo(Desk.week(5));
            assertThat(row.text("target")).isEqualTo("wk inc flu hosp");
            assertThat(row.whole("horizon")).isBetween(0, 3);
            assertThat(row.date("target_end_date")).isEqualTo(Desk.week(5 + row.whole("horizon")));
            assertThat(row.text("location")).isIn("06", "US");
            assertThat(row.number("output_type_id")).isIn(ForecastSpecification.HUB_LEVELS);
            assertThat(row.number("value")).isNotNegative();
        });
        // The flat model's median is the count of the origin's week.
        assertThat(rows)
                .filteredOn(row -> row.number("output_type_id") == 0.5)
                .hasSize(2 * 4)
                .allSatisfy(row -> assertThat(row.number("value")).isEqualTo(COUNTS[4]));
        assertThat(export.err()).contains("Guam", "past 4 weeks");
    }

    @Test
    void anEarlierSubmissionIsNeverReplaced() throws IOException {
        Path hub = folder.resolve("hub");
        Object[] export = {"export-hub", flat().results(), "--model", "flat", "--hub-target", "mine", "--out", hub};
        Path first = hub.resolve("epiloom-flat/2024-02-03-epiloom-flat.csv");
        Path second = hub.resolve("epiloom-flat/2024-02-10-epiloom-flat.csv");
        Command.succeed(export);
        Command.succeed(export);
        assertThat(first).content().contains(",mine,");
        Files.delete(first);
        Files.writeString(second, "as handed in");

        assertThat(Command.refusal(export)).contains(second + ": this submission exists");
        assertThat(second).hasContent("as handed in");
        assertThat(first).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(strings = {"flat", "team"})
    void anOlderRoundIsExportedOnlyWhenAskedFor(String baseline) throws IOException {
        Path earlier = flat("--set", "backtest.to=" + Desk.week(3)).results().resolve("forecasts.csv");
        Path results = flat(
                        "--set",
                        "models=[{name: team, use: hub-file, model_id: flat, file: '" + earlier + "'}]",
                        "--set",
                        "baseline=" + baseline)
                .results();

        assertThat(Command.refusal("export-hub", results, "--model", "team"))
                .contains("last origin, " + Desk.week(4), "--origin " + Desk.week(3));
        assertThat(Command.succeed("export-hub", results, "--model", "team", "--origin", Desk.week(3))
                        .out())
                .contains("\n" + Desk.week(4) + ",");
        assertThat(Command.succeed("export-hub", results, "--model", "team", "--out", folder.resolve("hub"))
                        .err())
                .contains("last origin");
    }

    @Test
    void exportedAndOwnFilesReplayToTheSameScore() throws IOException {
        Path results = flat().results();
        desk.command(
                "export-hub",
                results.toString(),
                "--model",
                "flat",
                "--team",
                "../Lab",
                "--hub-target",
                "wk inc hosp",
                "--out",
                folder.resolve("hub").toString());

        Desk.Outcome replay = desk.run(desk.admissions(Map.of("CA", COUNTS))
                + Desk.backtest(3, 4)
                + """
                horizon: 4
                models:
                  - {name: exported, use: hub-file, file: hub}
                  - {name: own, use: hub-file, model_id: flat, file: %s}
                """.formatted(results.resolve("forecasts.csv")));

        assertThat(folder.resolve("hub/___Lab-flat/2024-02-10-___Lab-flat.csv")).exists();
        assertThat(replay.standing("exported").number("relative-wis")).isCloseTo(1, within(1e-8));
        assertThat(replay.standing("own").number("relative-wis")).isCloseTo(1, within(1e-8));
        assertThat(replay.standing("own").whole("n")).isEqualTo(5);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "falt|seed=1|did you mean 'flat'",
                "flat|quantiles=[0.25, 0.5, 0.75]|23 quantile levels",
                "flat|regions=[Guam]|regions are Guam"
            })
    void exportRefusesWhatTheHubWould(String model, String change, String cause) throws IOException {
        Desk.Outcome export =
                desk.command("export-hub", flat("--set", change).results().toString(), "--model", model);

        assertThat(export.status()).isEqualTo(2);
        assertThat(export.out()).isEmpty();
        assertThat(export.err()).contains(cause);
    }

    private Desk.Outcome flat(String... flags) throws IOException {
        return desk.run(
                desk.admissions(Map.of("CA", COUNTS, "US", COUNTS, "Guam", COUNTS)) + Desk.backtest(3, 4)
                        + "horizon: 5\nmodels: [flat]\n",
                flags);
    }

    private static String oneOrigin(String signal, Path file) {
        return """
                data: {file: SIGNAL.csv, region: state, date: date, signals: {SIGNAL: {column: SIGNAL, kind: new}}}
                period: week
                target: SIGNAL
                horizon: 4
                models: [{name: team, use: hub-file, file: FILE}]
                """.replace("SIGNAL", signal).replace("FILE", file.toString());
    }

    private static Map<String, Double> quantiles(List<CsvRow> rows) {
        return rows.stream()
                .filter(row -> row.text("output_type").equals("quantile"))
                .collect(Collectors.toMap(
                        row -> row.text("target_end_date") + " " + (float) row.number("output_type_id"),
                        row -> row.number("value")));
    }
}
