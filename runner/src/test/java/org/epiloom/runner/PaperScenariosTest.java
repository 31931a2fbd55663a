package org.epiloom.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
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
        Command.succeed("run", SCENARIOS.resolve("new-york.yaml"), "--out", out);

        assertThat(cells("leaderboard.csv", Map.of("sample", "forecast", "n", "42"), "model_id"))
                .containsExactlyInAnyOrder("rlim", "rlim-delay", "sird", "gpcp", "auto", "flat");
    }

    @ParameterizedTest
    @CsvSource({"new-york, 0.223", "new-jersey, 0.142", "south-dakota, 0.047", "virginia, 0.189"})
    void rlimFindsOmegaInTheAuthorsFiles(String state, double omega) throws IOException {
        runOnPublicData("rlim-" + state);

        assertThat(number("parameters.csv", Map.of("model_id", "rlim", "parameter", "omega")))
                .isCloseTo(omega, within(5e-4));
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
