package org.epiloom.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epiloom.fixtures.CsvRow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DataCommandsTest {
    @TempDir
    Path folder;

    static List<Path> scenariosOnPublicAddresses() throws IOException {
        List<Path> found = new ArrayList<>();
        try (Stream<Path> files = Files.list(Path.of(System.getProperty("epiloom.root"), "scenarios"))) {
            for (Path file : files.filter(path -> path.toString().endsWith(".yaml"))
                    .sorted()
                    .toList()) {
                if (Files.readString(file).contains("file: https://")) {
                    found.add(file);
                }
            }
        }
        return found;
    }

    @ParameterizedTest
    @MethodSource("scenariosOnPublicAddresses")
    void everyScenarioRunsOnTheCopies(Path scenario) throws IOException {
        Path copies = CsvRow.shared("data");
        if (scenario.endsWith("us-states.yaml")) {
            Command.succeed("check", scenario, "--data-dir", copies);
            // The whole backtest takes half a minute.
            Command.succeed(
                    "run",
                    scenario,
                    "--data-dir",
                    copies,
                    "--out",
                    folder,
                    "--set",
                    "regions=[TX, AR, NY]",
                    "--set",
                    "backtest.from=2021-01-30");
            assertThat(Command.rows(folder.resolve("fits.csv")))
                    .filteredOn(fit -> fit.get("status").equals("skipped"))
                    .extracting(fit -> fit.get("model_id") + " " + fit.get("location"))
                    .containsExactly("rlim NY");
        } else {
            Command.succeed("run", scenario, "--data-dir", copies, "--out", folder);
        }
        assertThat(Command.rows(folder.resolve("fits.csv"))).isNotEmpty().noneMatch(fit -> fit.get("status")
                .equals("failed"));
    }

    @Test
    void dataPrintsCountsThatItCanReadBack() throws IOException {
        Path file = Files.writeString(
                folder.resolve("d.csv"), "date,state,fips,cases,deaths\n2020-03-01,=A,1,9,\n2020-03-02,=A,1,5,\n");
        Command done = Command.succeed("data", file);

        assertThat(done.out()).isEqualTo("location,date,signal,value\n'=A,2020-03-02,cases,-4\n");
        assertThat(done.err()).contains("-4 on 2020-03-02");
        assertThat(Command.succeed("data", Files.writeString(file, done.out())).out())
                .isEqualTo(done.out());
    }

    @Test
    void aNewScenarioKeepsOddNamesAsTextAndRuns() throws IOException {
        String table = IntStream.range(0, 140)
                .mapToObj(i -> LocalDate.of(2020, 3, 1).plusDays(i / 2) + (i % 2 == 0 ? ";NO;" : ";SE;") + i * i)
                .collect(Collectors.joining("\n", "Tag;Land;Fälle: #1, {all}\n", "\n"));
        Path file = Files.writeString(folder.resolve("my #1.csv"), table);
        Path scenario = folder.resolve("s.yaml");

        Command.succeed("new", "scenario", file, "--out", scenario);
        Command.succeed("run", scenario, "--out", folder.resolve("results"));

        assertThat(Files.readString(scenario)).contains("region: Land", "kind: cumulative}");
        assertThat(Command.succeed("data", scenario).out()).contains("NO,2020-03-02,cases,4\n");
        assertThat(Command.refusal("new", "scenario", file, "--out", scenario)).contains("exists");
    }

    @ParameterizedTest
    @ValueSource(strings = {"classics/influenza_england_1978_school.csv", "rlim/new-york-workbook.xlsx"})
    void aNewScenarioForAPublishedFileRuns(String file) throws IOException {
        String text = Command.succeed("new", "scenario", CsvRow.shared("data/" + file))
                .out();

        Command.succeed("run", Files.writeString(folder.resolve("s.yaml"), text), "--out", folder.resolve("results"));

        assertThat(Command.rows(folder.resolve("results/forecasts.csv"))).isNotEmpty();
    }
}
