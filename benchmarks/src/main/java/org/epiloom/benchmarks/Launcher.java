package org.epiloom.benchmarks;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.Closeable;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epiloom.data.input.Inputs;
import org.epiloom.engine.plugin.Catalog;
import org.epiloom.runner.scenario.Scenario;

/** Times {@code ./epiloom} as a whole process, as a user meets it. */
final class Launcher implements Closeable {
    private final Path root = Path.of(System.getProperty("epiloom.root", ""));
    private final Path scratch = Files.createTempDirectory("epiloom-benchmark");

    /** Builds the product first if it has to, so that no timing includes that. */
    Launcher() throws IOException, InterruptedException {
        seconds("", List.of("--version"));
    }

    Path bundled() {
        return root.resolve("scenarios/new-york.yaml");
    }

    /** Returns the folder of the last run's results. */
    Path results() {
        return scratch.resolve("results");
    }

    /** Writes a backtest of JHU's counties with gpcp, sird and flat, from weekly origins. */
    Path counties(Path jhu, int origins) throws IOException {
        LocalDate last = LocalDate.of(2020, 12, 12);
        return Files.writeString(scratch.resolve("counties.yaml"), """
                data:
                  - {file: '%s', level: county}
                  - {file: '%s', level: county}
                target: cases
                train: {last: 60}
                horizon: 14
                backtest: {from: %s, to: %s, every: 7}
                models: [gpcp, sird, flat]
                """.formatted(
                        jhu.resolve("time_series_covid19_confirmed_US.csv").toAbsolutePath(),
                        jhu.resolve("time_series_covid19_deaths_US.csv").toAbsolutePath(),
                        last.minusWeeks(origins - 1L),
                        last));
    }

    static Scenario read(Path file, String... overrides) {
        return Scenario.read(
                file,
                List.of(overrides),
                Catalog.builtIn(),
                new Inputs(Optional.empty(), new PrintWriter(Writer.nullWriter())));
    }

    /** Returns an override that keeps regions at even steps. */
    static String oneRegionIn(int step, Path scenario) {
        List<String> regions = read(scenario).study().data().regions();
        return IntStream.iterate(0, i -> i < regions.size(), i -> i + step)
                .mapToObj(i -> '"' + regions.get(i) + '"')
                .collect(Collectors.joining(", ", "regions=[", "]"));
    }

    /** Times a run into an empty folder, so that nothing is reused. */
    double run(String javaOptions, Path scenario, String... flags) throws IOException, InterruptedException {
        delete(results());
        return seconds(
                javaOptions,
                Stream.concat(
                                Stream.of(
                                        "run",
                                        scenario.toString(),
                                        "--out",
                                        results().toString()),
                                Stream.of(flags))
                        .toList());
    }

    double seconds(String javaOptions, List<String> arguments) throws IOException, InterruptedException {
        Path log = scratch.resolve("log");
        ProcessBuilder command = new ProcessBuilder(
                        Stream.concat(Stream.of(root.resolve("epiloom").toString()), arguments.stream())
                                .toList())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        command.environment().put("EPILOOM_JAVA_OPTS", javaOptions);
        long began = System.nanoTime();
        if (command.start().waitFor() != 0) {
            throw new IOException("epiloom " + String.join(" ", arguments) + " failed: " + Files.readString(log));
        }
        return (System.nanoTime() - began) / 1e9;
    }

    private static void delete(Path folder) throws IOException {
        if (Files.exists(folder)) {
            MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
        }
    }

    @Override
    public void close() throws IOException {
        delete(scratch);
    }
}
