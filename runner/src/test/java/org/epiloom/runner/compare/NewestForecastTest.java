package org.epiloom.runner.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.epiloom.fixtures.CsvRow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.yaml.snakeyaml.Yaml;

/** What a user who came for next week's numbers is shown. */
class NewestForecastTest {
    @TempDir
    Path folder;

    /** Every step has been 10, so flat's next week is 10 above or below the last, each as likely. */
    private String steps() throws IOException {
        return new Desk(folder).admissions(Map.of("north", new double[] {100, 110, 120, 130, 140, 150, 160, 170}))
                + "horizon: 1\nmodels: [flat]\n";
    }

    @Test
    void theTerminalAndOneSmallFileGiveTheMedianAndIntervals() throws IOException {
        Desk.Outcome run = new Desk(folder).run(steps());

        assertThat(run.words()).contains(Desk.week(8) + " north 170 (160 to 180)", "latest.csv");
        assertThat(run.rows("latest"))
                .extracting(row -> List.of(
                        row.text("target_end_date"), row.text("median"), row.text("lower_95"), row.text("upper_95")))
                .containsExactly(List.of(Desk.week(8).toString(), "170", "160", "180"));
    }

    @Test
    void aBacktestToLatestAlwaysEndsOnTheNewestDate() throws IOException {
        Desk.Outcome run =
                new Desk(folder).run(steps() + "backtest: {from: " + Desk.week(2) + ", to: latest, every: 2}");

        assertThat(run.rows("fits"))
                .extracting(row -> row.date("origin_date"))
                .containsExactly(Desk.week(3), Desk.week(5), Desk.week(7));
    }

    @Test
    void anOlderForecastIsNotPassedOffAsTheNewest() throws IOException {
        Desk.Outcome run = new Desk(folder).run(steps() + Desk.backtest(2, 5));

        assertThat(run.words())
                .contains("the data runs to " + Desk.week(7), "to: latest")
                .doesNotContain("Expect about", "latest.csv");
    }

    @Test
    void theScenarioInTheRecordRepeatsTheRun() throws IOException {
        Desk desk = new Desk(folder);
        Desk.Outcome first = desk.run(steps().replace("[flat]", "[auto, sir, ensemble]")
                        .replace("{admissions:", "{cases:")
                        .replace("target: admissions", "target: cases")
                + "population: 100000\nloss: poisson\n" + Desk.backtest(5, 6));
        Map<String, Object> record =
                new Yaml().load(Files.readString(first.results().resolve("run.json")));

        Desk.Outcome again = desk.run(new Yaml().dump(record.get("scenario")));

        assertThat(CsvRow.numbers(again.rows("forecasts"), "value"))
                .isNotEmpty()
                .containsExactly(CsvRow.numbers(first.rows("forecasts"), "value"));
    }
}
