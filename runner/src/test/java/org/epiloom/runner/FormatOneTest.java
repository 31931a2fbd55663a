package org.epiloom.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What users stored in format 1 still opens whole. The stored folder lacks only its report, which nothing reads. */
class FormatOneTest {
    private static final StoredFolder STORED = StoredFolder.named("format-1");

    @TempDir
    Path folder;

    @BeforeEach
    void copy() throws IOException {
        STORED.copyTo(folder);
    }

    @Test
    void theScenarioRunsIntoItsOldFolderAndKeepsEveryFileAndColumn() throws IOException {
        Command.succeed("run", folder.resolve("scenario.yaml"), "--out", folder.resolve("results"));
        assertThat(STORED.tables("results")).hasSize(10);
        for (Path table : STORED.tables("results")) {
            assertThat(StoredFolder.columns(folder.resolve("results").resolve(table.getFileName())))
                    .containsSubsequence(StoredFolder.columns(table));
        }
    }

    @Test
    void theOldForecastsReplayExactly() throws IOException {
        Command.succeed(
                "run",
                folder.resolve("scenario.yaml"),
                "--out",
                folder.resolve("replay"),
                "--set",
                "what_if={}",
                "--set",
                "models=[{name: mine, use: hub-file, file: '" + folder.resolve("results/forecasts.csv") + "'}]");
        assertThat(forecasts(folder.resolve("replay")))
                .isNotEmpty()
                .isEqualTo(forecasts(STORED.path().resolve("results")));
    }

    @Test
    void theOldFolderExports() {
        // A header, and 23 levels for each of 2 states and 2 horizons.
        assertThat(Command.succeed("export-hub", folder.resolve("results"), "--model", "mine")
                        .out())
                .hasLineCount(1 + 23 * 2 * 2);
    }

    private static List<List<String>> forecasts(Path results) throws IOException {
        return StoredFolder.cells(
                results.resolve("forecasts.csv"),
                "mine",
                "location",
                "origin_date",
                "horizon",
                "output_type_id",
                "value");
    }
}
