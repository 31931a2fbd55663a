package org.epiloom.runner.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.correlation.SpearmansCorrelation;
import org.epiloom.runner.Command;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SamplesTest {
    private static final String MODELS = """
            horizon: 2
            samples: 200
            models:
              - {name: level, use: compartments, compartments: [X], flows: {arrive: {to: X, total: 100}}, observe: {admissions: arrive}}
              - flat
              - {use: ensemble, members: [level]}
            """;

    @TempDir
    Path folder;

    /** The model says 700 a week. One region stays above or below that for ten weeks, and the other swings each week. */
    private static Map<String, double[]> regions(int weeks, double afterWeek40) {
        return Map.of(
                "steady",
                        IntStream.range(0, weeks)
                                .mapToDouble(week ->
                                        week > 40 ? afterWeek40 : 700 + (week / 10 % 2 == 0 ? 1 : -1) * (100 + week))
                                .toArray(),
                "swinging",
                        IntStream.range(0, weeks)
                                .mapToDouble(
                                        week -> week > 40 ? afterWeek40 : 700 + (week % 2 == 0 ? 1 : -1) * (100 + week))
                                .toArray());
    }

    private static double[] values(List<Map<String, String>> rows, String model, String region, int horizon) {
        return rows.stream()
                .filter(row -> List.of(row.get("model_id"), row.get("location"), row.get("horizon"))
                        .equals(List.of(model, region, "" + horizon)))
                .mapToDouble(row -> Double.parseDouble(row.get("value")))
                .toArray();
    }

    @Test
    void pathsFollowEachRegionsPastErrorsWhateverTheThreadsAndTheFuture() throws IOException {
        Desk desk = new Desk(folder);
        Path samples = desk.run(desk.admissions(regions(41, 0)) + MODELS, "--threads", "1")
                .results()
                .resolve("samples.csv");
        List<Map<String, String>> rows = Command.rows(samples);
        assertThat(rows).hasSize(3 * 2 * 2 * 200).allMatch(row -> row.get("output_type")
                .equals("sample"));
        for (String model : List.of("level", "ensemble")) {
            SpearmansCorrelation ranks = new SpearmansCorrelation();
            assertThat(ranks.correlation(values(rows, model, "steady", 1), values(rows, model, "steady", 2)))
                    .isGreaterThan(0.6);
            assertThat(ranks.correlation(values(rows, model, "swinging", 1), values(rows, model, "swinging", 2)))
                    .isLessThan(-0.6);
        }
        assertThat(desk.run(desk.admissions(regions(50, 5)) + MODELS + Desk.backtest(40, 40), "--threads", "3")
                        .results()
                        .resolve("samples.csv"))
                .hasSameBinaryContentAs(samples);
    }

    @Test
    void samplesGoWithTheirRunAndAUsersOwnFileOfThatNameStays() throws IOException {
        Desk desk = new Desk(folder);
        Path scenario = desk.write("s.yaml", desk.admissions(regions(41, 0)) + "models: [flat]\n");
        Path out = folder.resolve("out");
        Command.succeed("run", scenario, "--out", out, "--set", "samples=5");
        assertThat(out.resolve("samples.csv")).exists();
        Command.succeed("run", scenario, "--out", out);
        assertThat(out.resolve("samples.csv")).doesNotExist();

        Files.writeString(out.resolve("samples.csv"), "swabs");
        Command.succeed("run", scenario, "--out", out);
        assertThat(Command.refusal("run", scenario, "--out", out, "--set", "samples=5"))
                .contains("did not write this file");
        assertThat(out.resolve("samples.csv")).hasContent("swabs");
    }
}
