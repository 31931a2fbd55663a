package org.epiloom.runner.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.epiloom.fixtures.CsvRow;
import org.epiloom.runner.cli.Main;

/** A folder in which a test writes inputs and runs commands as a user would. */
record Desk(Path folder) {
    /** The Saturday that ends week 0 of made-up data. */
    static final LocalDate FIRST_WEEK = LocalDate.of(2024, 1, 6);

    /** What a command did. */
    record Outcome(int status, String out, String err, Path results) {
        List<CsvRow> rows(String table) {
            assertThat(status).as(err).isZero();
            return CsvRow.in(results.resolve(table + ".csv"));
        }

        List<CsvRow> rows(String table, String model) {
            return rows(table).stream()
                    .filter(row -> row.text("model_id").equals(model))
                    .toList();
        }

        CsvRow standing(String model) {
            return rows("leaderboard", model).stream()
                    .filter(row -> row.text("sample").equals("forecast"))
                    .findFirst()
                    .orElseThrow();
        }

        /** Returns the output on one line. */
        String words() {
            return out.replaceAll("\\s+", " ");
        }
    }

    static LocalDate week(int week) {
        return FIRST_WEEK.plusWeeks(week);
    }

    Path write(String name, String text) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }

    /** Writes weekly admissions from week 0 on, and returns the scenario's lines that read them. */
    String admissions(Map<String, double[]> byRegion) throws IOException {
        StringBuilder table = new StringBuilder("location,date,admissions\n");
        new TreeMap<>(byRegion).forEach((region, counts) -> {
            for (int week = 0; week < counts.length; week++) {
                table.append(region + "," + week(week) + "," + counts[week] + "\n");
            }
        });
        write("admissions.csv", table.toString());
        return """
                data: {file: admissions.csv, region: location, date: date, signals: {admissions: {column: admissions, kind: new}}}
                period: week
                target: admissions
                """;
    }

    static String backtest(int fromWeek, int toWeek) {
        return "backtest: {from: " + week(fromWeek) + ", to: " + week(toWeek) + ", every: 1}\n";
    }

    Outcome run(String scenario, String... flags) throws IOException {
        Path results = Files.createTempDirectory(folder, "results");
        Outcome done = command(Stream.concat(
                        Stream.of("run", write("scenario.yaml", scenario).toString(), "--out", results.toString()),
                        Arrays.stream(flags))
                .toArray(String[]::new));
        return new Outcome(done.status(), done.out(), done.err(), results);
    }

    Outcome command(String... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Main.run(new PrintWriter(out), new PrintWriter(err), arguments);
        return new Outcome(status, out.toString(), err.toString(), folder);
    }
}
