package org.epiloom.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.epiloom.fixtures.CsvRow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The papers' scenarios give what their comments say. */
class PaperScenariosTest {
    private static final Path SCENARIOS = Path.of(System.getProperty("epiloom.root"), "scenarios");

    @TempDir
    Path out;

    @Test
    void theBundledSampleScoresEveryModelOnDaysThatItDidNotSee() throws IOException {
        Command run = Command.succeed("run", SCENARIOS.resolve("new-york.yaml"), "--out", out);

        // Four origins have 14 later reports, the fifth has 7, and the newest has none.
        assertThat(cells("leaderboard.csv", Map.of("sample", "forecast", "n", "63"), "model_id"))
                .containsExactlyInAnyOrder("rlim", "rlim-delay", "sird", "gpcp", "gpcp-drift", "auto", "flat");
        assertThat(run.out().replaceAll("\\s+", " "))
                .startsWith("Cases ")
                .contains("from the data up to 2021-01-14", "Over 5 origins");
    }

    @ParameterizedTest
    @CsvSource({
        "new-york-posterior, earlier-measures, cases_averted, lower",
        "flu-vaccination, vaccinate[0.5], cases_averted, lower",
        "age-and-vaccine, old-faster, admissions_averted, value"
    })
    void theOfflineExamplesRunWithoutWarningsAndTheirMeasuresHelp(
            String scenario, String whatIf, String finding, String column) throws IOException {
        Command run = Command.succeed("run", SCENARIOS.resolve(scenario + ".yaml"), "--out", out);

        assertThat(run.err()).doesNotContainIgnoringCase("warning");
        assertThat(cells("fits.csv", Map.of(), "status")).containsOnly("ok");
        assertThat(cells("findings.csv", Map.of("what_if", whatIf, "finding", finding), column))
                .singleElement()
                .satisfies(cell -> assertThat(Double.parseDouble(cell)).isPositive());
    }

    @ParameterizedTest
    @CsvSource({"new-jersey, NJ, rlim, 0.004", "virginia, VA, rlim, 0.004", "south-dakota, SD, authors-omega, 0"})
    void rlimGivesTheAuthorsPredictionsOfFigure6(String scenario, String state, String model, double share)
            throws IOException {
        runOnPublicData("rlim-" + scenario);

        Map<String, Double> cases = curve(model, "cases");
        Map<String, Double> totals = curve(model, "cumulative_cases");
        for (CsvRow row : CsvRow.where("reference/rlim-other-states.csv", "state", state)) {
            if (row.whole("row") > 0) {
                String date =
                        LocalDate.of(2020, 11, 15).plusDays(row.whole("row")).toString();
                // The authors rounded to whole cases, and their totals count 2020-11-15 twice.
                assertThat(cases.get(date))
                        .as(date)
                        .isCloseTo(row.number("cases"), within(1.5 + share * row.number("cases")));
                assertThat(totals.get(date)).as(date).isCloseTo(row.number("cumulative_cases"), withinPercentage(1.3));
            }
        }
    }

    @Test
    void rlimGivesNewYorksOmegaAndThePreprintsTotals() throws IOException {
        runOnPublicData("rlim-new-york");

        assertThat(number("parameters.csv", Map.of("model_id", "rlim", "parameter", "omega")))
                .isCloseTo(0.223, within(5e-4));
        // The preprint gives them in millions, cut to one decimal.
        assertThat(curve("rlim", "cumulative_cases").get("2021-02-13")).isBetween(1.6e6, 1.7e6);
        assertThat(curve("omega-0.3", "cumulative_cases").get("2021-02-13")).isBetween(2.0e6, 2.1e6);
    }

    private Map<String, Double> curve(String model, String series) throws IOException {
        return Command.rows(out.resolve("curves.csv")).stream()
                .filter(row ->
                        row.get("model_id").equals(model) && row.get("series").equals(series))
                .collect(Collectors.toMap(row -> row.get("date"), row -> Double.parseDouble(row.get("value"))));
    }

    @Test
    void sirdsConstantsLevelOffAt121() throws IOException {
        Command.succeed("run", SCENARIOS.resolve("sird-constants.yaml"), "--out", out);

        assertThat(number("curves.csv", Map.of("series", "I", "date", "2020-12-07")))
                .isCloseTo(121, within(0.01));
    }

    @Test
    void theChainSettlesOnMissourisEightBorders() throws IOException {
        Command.succeed("run", SCENARIOS.resolve("sird-chain.yaml"), "--out", out);

        assertThat(number(
                        "curves.csv",
                        Map.of("model_id", "paper", "location", "MO", "series", "share", "date", "2020-12-07")))
                .isCloseTo(8.0 / 214, within(1e-5));
    }

    @Test
    void fourOfThePapersNineteenStatesAreIsolated() throws IOException {
        runOnPublicData("sird-19-states");

        assertThat(cells("findings.csv", Map.of("model_id", "paper", "finding", "isolated"), "location"))
                .containsExactlyInAnyOrder("California", "Hawaii", "Massachusetts", "Washington");
    }

    private void runOnPublicData(String scenario) {
        Command.succeed(
                "run", SCENARIOS.resolve(scenario + ".yaml"), "--data-dir", CsvRow.shared("data"), "--out", out);
    }

    private double number(String file, Map<String, String> where) throws IOException {
        List<String> values = cells(file, where, "value");
        assertThat(values).hasSize(1);
        return Double.parseDouble(values.get(0));
    }

    private List<String> cells(String file, Map<String, String> where, String column) throws IOException {
        return Command.rows(out.resolve(file)).stream()
                .filter(row -> row.entrySet().containsAll(where.entrySet()))
                .map(row -> row.get(column))
                .toList();
    }
}
