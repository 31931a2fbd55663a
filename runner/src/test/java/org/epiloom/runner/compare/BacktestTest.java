package org.epiloom.runner.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.epiloom.fixtures.CsvRow;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BacktestTest {
    private static final String MODELS = """
            population: 1000000
            train: {last: 8}
            horizon: 2
            models:
              - sird
              - {name: resampled, use: sird, uncertainty: {use: bootstrap, refits: 10}}
              - {name: sampled, use: sird, uncertainty: {use: mcmc, chains: 2, warmup: 200, draws: 100}}
              - {use: ensemble, method: weighted, members: [sird, flat]}
            """;

    @TempDir
    Path folder;

    private Desk desk;

    @BeforeEach
    void setDesk() {
        desk = new Desk(folder);
    }

    @Test
    void theFutureChangesNoForecast() throws IOException {
        Function<Desk.Outcome, List<String>> atFirstOrigin = run -> run.rows("forecasts").stream()
                .filter(row -> row.date("origin_date").equals(Desk.week(16)))
                .map(row -> row.text("model_id") + row.text("value"))
                .toList();

        List<String> before = atFirstOrigin.apply(desk.run(cases(1) + Desk.backtest(16, 17) + MODELS));
        List<String> after = atFirstOrigin.apply(desk.run(cases(3) + Desk.backtest(16, 18) + MODELS));

        assertThat(before).hasSize(5 * 2 * 2 * 24).isEqualTo(after);
    }

    @Test
    void threadsChangeNoByte() throws IOException {
        String scenario = cases(1) + Desk.backtest(14, 17) + MODELS;
        Desk.Outcome one = desk.run(scenario, "--threads", "1");
        Desk.Outcome three = desk.run(scenario, "--threads", "3");

        for (String table : List.of(
                "forecasts", "leaderboard", "scores", "breakdown", "curves", "fits", "parameters", "findings")) {
            assertThat(one.rows(table)).as(table).isNotEmpty();
            assertThat(one.results().resolve(table + ".csv"))
                    .hasSameBinaryContentAs(three.results().resolve(table + ".csv"));
        }
    }

    @Test
    void errorsOfTheFitAreNeverShownAsForecastErrors() throws IOException {
        Desk.Outcome run = desk.run(cases(1) + "population: 1000000\nhorizon: 2\nmodels: [sird]\n");

        assertThat(run.rows("leaderboard"))
                .extracting(row -> row.text("sample"))
                .containsExactly("fit", "fit");
        assertThat(run.rows("scores")).isEmpty();
        assertThat(run.words()).contains("cannot be scored yet", "no measure of forecasting");
    }

    @Test
    void aModelWithoutQuantilesIsRankedOnItsPointsAndCostsTheOthersNothing() throws IOException {
        Desk.Outcome run = desk.run(cases(1) + Desk.backtest(16, 17)
                + "population: 1000000\nhorizon: 2\nmodels: [{use: sird, uncertainty: none}]\n");

        assertThat(run.standing("sird").text("wis")).isEmpty();
        assertThat(run.standing("sird").text("rank")).isNotEmpty();
        assertThat(run.standing("flat").whole("wis_n")).isEqualTo(8);
        assertThat(run.words()).contains("its mean absolute error was");
    }

    @Test
    void aRegionThatLooksLikeAFormulaStaysTextAndIsReadBack() throws IOException {
        String scenario =
                desk.admissions(Map.of("=1+1", new double[] {5, 6, 7, 8})) + Desk.backtest(2, 2) + "horizon: 1\n";
        Desk.Outcome run = desk.run(scenario + "models: [flat]\n");

        for (String table : List.of("forecasts", "scores", "curves", "fits")) {
            assertThat(run.rows(table)).extracting(row -> row.text("location")).containsOnly("'=1+1");
        }
        assertThat(run.rows("breakdown")).extracting(row -> row.text("group")).contains("'=1+1");
        Desk.Outcome replay = desk.run(scenario + "models: [{use: hub-file, model_id: flat, file: "
                + run.results().resolve("forecasts.csv") + "}]");
        assertThat(replay.standing("hub-file").whole("missed")).isZero();
    }

    @Test
    void thePapersModelsIntervalsAreHonestOnSixStates() throws IOException {
        Path scenario = CsvRow.shared("acceptance/scenarios/side-by-side.yaml");
        Desk.Outcome run = desk.run(Files.readString(scenario)
                .replace("../../", CsvRow.shared("") + "/")
                .replace("[rmse, afer]", "[wis, coverage-95]"));

        for (String model : List.of("rlim", "rlim-delay", "sird", "sird-markov", "gpcp", "flat")) {
            assertThat(run.standing(model).number("coverage-95")).as(model).isBetween(0.88, 0.995);
        }
    }

    /** Two regions' fading waves, multiplied by a factor after week 16. */
    private String cases(double laterFactor) throws IOException {
        RandomGenerator random = new SplittableRandom(1);
        Supplier<double[]> wave = () -> IntStream.range(0, 22)
                .mapToDouble(week -> Math.rint(900 * Math.exp(-0.05 * week + 0.1 * random.nextGaussian()))
                        * (week > 16 ? laterFactor : 1))
                .toArray();
        return desk.admissions(Map.of("north", wave.get(), "south", wave.get()))
                .replace("{admissions:", "{cases:")
                .replace("target: admissions", "target: cases");
    }
}
