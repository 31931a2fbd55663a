package org.epiloom.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What users stored in format 1 still opens whole. The stored folder lacks only its report, which nothing reads. */
class FormatOneTest {
    private static final Path STORED =
            Path.of(System.getProperty("epiloom.root"), "runner/src/test/resources/format-1");

    @TempDir
    Path folder;

    @BeforeEach
    void copy() throws IOException {
        try (Stream<Path> files = Files.walk(STORED)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                Path copy = folder.resolve(STORED.relativize(file));
                Files.createDirectories(copy.getParent());
                Files.copy(file, copy);
            }
        }
    }

    @Test
    void theScenarioRunsIntoItsOldFolderAndKeepsEveryFileAndColumn() throws IOException {
        Command.succeed("run", folder.resolve("scenario.yaml"), "--out", folder.resolve("results"));
        try (Stream<Path> files = Files.list(STORED.resolve("results"))) {
            List<Path> tables =
                    files.filter(file -> file.toString().endsWith(".csv")).toList();
            assertThat(tables).hasSize(10);
            for (Path table : tables) {
                assertThat(columns(folder.resolve("results").resolve(table.getFileName())))
                        .containsSubsequence(columns(table));
            }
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
        assertThat(forecasts(folder.resolve("replay"))).isNotEmpty().isEqualTo(forecasts(STORED.resolve("results")));
    }

    @Test
    void theOldFolderExports() {
        // A header, and 23 levels for each of 2 states and 2 horizons.
        assertThat(Command.succeed("export-hub", folder.resolve("results"), "--model", "mine")
                        .out())
                .hasLineCount(1 + 23 * 2 * 2);
    }

    private static List<String> columns(Path table) throws IOException {
        return List.of(Files.readAllLines(table).get(0).split(","));
    }

    private static List<String> forecasts(Path results) throws IOException {
        return Command.rows(results.resolve("forecasts.csv")).stream()
                .filter(row -> row.get("model_id").equals("mine"))
                .map(row -> Stream.of("location", "origin_date", "horizon", "output_type_id", "value")
                        .map(row::get)
                        .toList()
                        .toString())
                .toList();
    }
}
