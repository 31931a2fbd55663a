package org.epiloom.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Months, and totals with gaps, from the file to the results. */
class CadenceRunsTest {
    private static final String DATA =
            "data: {file: d.csv, date: date, signals: {cases: {column: cases, kind: cumulative}}}\n";

    @TempDir
    Path folder;

    private Path scenario(String table, String keys) throws IOException {
        Files.writeString(folder.resolve("d.csv"), table.replace(';', '\n'));
        return Files.writeString(folder.resolve("s.yaml"), keys);
    }

    private List<Map<String, String>> forecasts(Path scenario, String model) throws IOException {
        Command.succeed("run", scenario, "--out", folder.resolve("out"));
        return Command.rows(folder.resolve("out/latest.csv")).stream()
                .filter(row -> row.get("model_id").equals(model))
                .toList();
    }

    @Test
    void sumsOverGapsArePrintedOnlyWithTheirDates() throws IOException {
        Path scenario = scenario("date,cases;2023-01-05,90;2023-01-06,100;2023-01-09,130", DATA);

        assertThat(Command.succeed("data", scenario).out().lines())
                .containsExactly("location,date,signal,value", "all,2023-01-06,cases,10");
        assertThat(Command.succeed("data", scenario, "--sums").out().lines())
                .containsExactly(
                        "location,from,to,signal,value",
                        "all,2023-01-06,2023-01-06,cases,10",
                        "all,2023-01-07,2023-01-09,cases,30");
    }

    /** A steady 100 a day, in a population that it hardly depletes. */
    @Test
    void sirdGivesEachMonthItsOwnDays() throws IOException {
        Path scenario = scenario(
                "date,cases;2023-09,5000;2023-10,8100;2023-11,11100;2023-12,14200;2024-01,17300",
                DATA + "period: month\npopulation: 1e8\nhorizon: 2\nuncertainty: none\nmodels: [sird]");
        List<Map<String, String>> rows = forecasts(scenario, "sird");

        assertThat(rows).extracting(row -> row.get("target_end_date")).containsExactly("2024-02-29", "2024-03-31");
        assertThat(Double.parseDouble(rows.get(0).get("median"))).isCloseTo(2900, withinPercentage(0.5));
        assertThat(Double.parseDouble(rows.get(1).get("median"))).isCloseTo(3100, withinPercentage(0.5));
    }

    @Test
    void aSimulationByMonthsStartsOnAMonthsLastDay() throws IOException {
        Path scenario = scenario("", "start: 2023-01-15\nperiod: month\nhorizon: 2\npopulation: 1000\nmodels: [sir]");

        assertThat(Command.refusal("check", scenario)).contains("s.yaml:1", "2023-01-31");
    }
}
