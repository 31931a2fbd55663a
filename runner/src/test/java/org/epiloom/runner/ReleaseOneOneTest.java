package org.epiloom.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.yaml.snakeyaml.Yaml;

/**
 * What users stored with release 1.1 still opens whole. The stored folders lack only their reports, which nothing reads.
 * A new run is held to the stored names and never to the stored numbers, which a better method may change.
 */
class ReleaseOneOneTest {
    private static final StoredFolder STORED = StoredFolder.named("release-1.1");

    /** The columns by which a program picks its rows. */
    private static final List<String> NAMING = List.of(
            "model_id",
            "what_if",
            "location",
            "target",
            "origin_date",
            "horizon",
            "output_type",
            "output_type_id",
            "sample",
            "series",
            "quantile",
            "parameter",
            "finding",
            "name",
            "chain",
            "draw",
            "outcome");

    @TempDir
    Path folder;

    @BeforeEach
    void copy() throws IOException {
        STORED.copyTo(folder);
    }

    @ParameterizedTest
    @CsvSource({"fitted, 13", "simulated, 12"})
    void aScenarioRunsIntoItsOldFolderAndKeepsEveryFileColumnAndName(String name, int files) throws IOException {
        Path results = folder.resolve(name);
        Command.succeed("run", folder.resolve(name + ".yaml"), "--out", results);

        assertThat(Command.rows(results.resolve("fits.csv")))
                .allMatch(fit -> fit.get("status").matches("ok|not-converged"));
        assertThat(STORED.tables(name)).hasSize(files);
        for (Path stored : STORED.tables(name)) {
            Path rewritten = results.resolve(stored.getFileName());
            List<String> columns = StoredFolder.columns(stored);
            assertThat(StoredFolder.columns(rewritten)).containsSubsequence(columns);
            assertThat(names(rewritten, columns)).as(rewritten.toString()).containsAll(names(stored, columns));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"fitted", "simulated"})
    void theScenarioThatARunRecordedIsStillValid(String name) throws IOException {
        Map<String, Object> run = new Yaml().load(Files.readString(folder.resolve(name + "/run.json")));
        Path recorded = Files.writeString(folder.resolve("recorded.yaml"), new Yaml().dump(run.get("scenario")));
        assertThat(Command.succeed("check", recorded).out()).contains("is ready to run");
    }

    @ParameterizedTest
    @CsvSource({"forecasts.csv, 48", "samples.csv, 6"})
    void theOldForecastsAndTrajectoriesReplayExactly(String file, int rows) throws IOException {
        Path stored = folder.resolve("fitted").resolve(file);
        Command.succeed(
                "run",
                folder.resolve("fitted.yaml"),
                "--out",
                folder.resolve("replay"),
                "--set",
                "what_if={}",
                "--set",
                "models=[{name: posterior, use: hub-file, file: '" + stored + "'}]");
        assertThat(forecasts(folder.resolve("replay").resolve(file)))
                .hasSize(rows)
                .isEqualTo(forecasts(stored));
    }

    @Test
    void theOldFolderExports() {
        // A header, and 23 levels for each of 2 horizons.
        assertThat(Command.succeed("export-hub", folder.resolve("fitted"), "--model", "posterior")
                        .out())
                .hasLineCount(1 + 23 * 2);
    }

    /** Returns what names each row. Peaks are left out, since whether a curve has one depends on its numbers. */
    private static Set<List<String>> names(Path table, List<String> columns) throws IOException {
        return Command.rows(table).stream()
                .map(row ->
                        columns.stream().filter(NAMING::contains).map(row::get).toList())
                .filter(cells -> cells.stream().noneMatch(cell -> cell.startsWith("peak_")))
                .collect(Collectors.toSet());
    }

    private static List<List<String>> forecasts(Path table) throws IOException {
        return StoredFolder.cells(table, "posterior", "location", "origin_date", "horizon", "output_type_id", "value");
    }
}
