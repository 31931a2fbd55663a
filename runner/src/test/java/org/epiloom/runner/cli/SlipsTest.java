package org.epiloom.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.YearMonth;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epiloom.runner.Command;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A newcomer's slips are met with what to do next. */
class SlipsTest {
    @TempDir
    Path folder;

    private Path months(String name, int count) throws IOException {
        return Files.writeString(
                folder.resolve(name),
                IntStream.range(0, count)
                        .mapToObj(k ->
                                YearMonth.of(2020, 1).plusMonths(k).atEndOfMonth() + "," + (100 + k * 37 % 50) + "\n")
                        .collect(Collectors.joining("", "date,cases\n", "")));
    }

    private Path scenario(String keys) throws IOException {
        months("d.csv", 12);
        return Files.writeString(
                folder.resolve("s.yaml"),
                "data: {file: d.csv, date: date, signals: {cases: {column: cases, kind: new}}}\nperiod: month\n"
                        + keys);
    }

    @ParameterizedTest
    @CsvSource({"60, 2023-12-31", "13, 2020-07-31", "9, 2020-05-31"})
    void aNewScenarioBacktestsAYearOrHalfOfItsData(int months, String from) throws IOException {
        assertThat(Command.succeed("new", "scenario", months("d.csv", months)).out())
                .contains("backtest: {from: " + from + ", to: latest, every: 1}");
    }

    @Test
    void theNextCommandCanBePasted() throws IOException {
        Path out = folder.resolve("my own.yaml");
        assertThat(Command.succeed("new", "scenario", months("d.csv", 12), "--out", out, "--set", "models=[auto, mine]")
                        .err())
                .contains("Next: epiloom run \"" + out + "\" --plugins FOLDER" + System.lineSeparator());
    }

    @Test
    void aKeyAsAFlagAndANameWithSpacesAreExplained() {
        assertThat(Command.refusal("run", "s.yaml", "--horizon", "6")).contains("A scenario's key is given with --set");
        assertThat(Command.refusal("run", "s.yaml", "--thread", "6"))
                .contains("--threads")
                .doesNotContain("key is given");
        assertThat(Command.refusal("new", "scenario", "my", "cases.xlsx")).contains("put it in quotes");
    }

    @Test
    void aScenarioIsFoundWithoutItsEndingAndIsNoFolderOfResults() throws IOException {
        Path scenario = scenario("models: [flat]");
        assertThat(Command.refusal("check", folder.resolve("s"))).contains("did you mean", scenario.toString());
        assertThat(Command.refusal("export-hub", scenario, "--model", "flat")).contains("this is a scenario");
    }

    @Test
    void aPopulationInMillionsIsWarnedOf() throws IOException {
        assertThat(Command.succeed("check", scenario("population: 4.9\nmodels: [sir]"))
                        .err())
                .contains("cases: a value is above the population (148 among 4.90 people)");
        assertThat(Command.succeed("check", scenario("population: 148\nmodels: [flat]"))
                        .err())
                .doesNotContain("population");
    }

    @Test
    void populationsByAgeAreRefusedOnce() throws IOException {
        Files.writeString(folder.resolve("p.csv"), "place,people\nall,500\nall,600\nall,700\n");
        assertThat(Command.refusal(
                        "check", scenario("population: {file: p.csv, region: place, column: people}\nmodels: [sir]")))
                .containsOnlyOnce("combine: sum")
                .doesNotContain("Add 'population'");
    }

    @Test
    void percentagesAndThousandsAreRespelled() throws IOException {
        assertThat(Command.refusal(
                        "check", scenario("population: 5,755,700\nmodels: [flat]"), "--set", "time_limit=60%"))
                .contains("Write it without commas", "--set: ", "A share is written without %, as 0.6 for 60%");
    }
}
