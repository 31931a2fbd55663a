package org.epiloom.runner;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.epiloom.fixtures.CsvRow;
import org.epiloom.fixtures.Programs;
import org.epiloom.runner.cli.Main;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Models in Python and R, from the command line. */
@Timeout(300)
class ScriptRunTest {
    private static final Path ROOT = Path.of(System.getProperty("epiloom.root"));

    @TempDir
    Path folder;

    private Path scaffold(String language) {
        Programs.assume(language);
        Path project = folder.resolve("mine");
        Command.succeed("new", "plugin", project, "--language", language);
        return project;
    }

    private static Command run(Path project, String out, Object... flags) {
        return Command.succeed(Stream.concat(
                        Stream.of(
                                "run",
                                project.resolve("scenario.yaml"),
                                "--plugins",
                                project,
                                "--out",
                                project.resolve(out)),
                        Stream.of(flags))
                .toArray());
    }

    private static List<Map<String, String>> rows(Path file, String model) throws IOException {
        return Command.rows(file).stream()
                .filter(row -> row.get("model_id").equals(model))
                .toList();
    }

    @ParameterizedTest
    @CsvSource({"python, model.py", "r, model.R"})
    void aNewModelIsDescribedTestedRankedAndStored(String language, String script) throws IOException {
        Path project = scaffold(language);
        assertThat(Command.succeed("describe", "mine", "--plugins", folder).out())
                .contains("random walk", "window");
        assertThat(Command.succeed("test-plugin", project.resolve(script)).out())
                .contains("6 passed, 1 skipped, 0 failed");
        assertThat(Command.refusal("check", project.resolve("scenario.yaml"))).contains("needs --plugins");

        run(project, "one", "--threads", 1);
        run(project, "three", "--threads", 3);
        assertThat(project.resolve("one/forecasts.csv")).hasSameBinaryContentAs(project.resolve("three/forecasts.csv"));
        assertThat(rows(project.resolve("one/fits.csv"), "mine")).hasSize(5).allMatch(fit -> fit.get("status")
                .equals("ok"));
        assertThat(project.resolve("one/run.json")).content().containsPattern("\"jar\" ?: ?\"mine\"");

        int all = reused(run(project, "one"));
        Files.writeString(project.resolve(script), "# Changed.\n", StandardOpenOption.APPEND);
        assertThat(reused(run(project, "one"))).isEqualTo(all - 5);
    }

    private static int reused(Command run) {
        Matcher count = Pattern.compile("Reused (\\d+)").matcher(run.err());
        assertThat(count.find()).as(run.err()).isTrue();
        return Integer.parseInt(count.group(1));
    }

    @Test
    void refusesAMetricInAScriptAndNamesAMissingInterpreter() throws IOException {
        Path project = folder.resolve("mine");
        assertThat(Command.refusal("new", "plugin", project, "--language", "r", "--kind", "metric"))
                .contains("only a model");
        assertThat(Command.refusal("new", "plugin", project, "--language", "pyton"))
                .contains("did you mean 'python'?");
        Command.succeed("new", "plugin", project, "--language", "R");
        Files.writeString(
                project.resolve("epiloom-plugin.yaml"), "interpreter: no-such-R\n", StandardOpenOption.APPEND);
        assertThat(Command.refusal("check", project.resolve("scenario.yaml"), "--plugins", project))
                .contains("the interpreter 'no-such-R' is not on the PATH");
    }

    @Test
    void fitsThatHangTogetherFailAloneAndNoWorkerOutlivesTheRun() throws IOException {
        Path project = scaffold("python");
        Files.writeString(project.resolve("model.py"), """
                import os, time
                print("worker", os.getpid())
                def forecast(history, horizon, levels):
                    if len(history["date"]) < 40:
                        time.sleep(1000)
                    return {"quantiles": [levels] * horizon}
                """);
        Command done = run(
                project,
                "out",
                "--threads",
                4,
                "--set",
                "time_limit=5",
                "--set",
                "backtest.every=1",
                "--set",
                "models=[mine]");
        List<Map<String, String>> fits = rows(project.resolve("out/fits.csv"), "mine");
        assertThat(fits.subList(0, 4)).allMatch(fit -> fit.toString().contains("it ran past the time limit"));
        assertThat(fits.subList(4, fits.size())).isNotEmpty().allMatch(fit -> fit.get("status")
                .equals("ok"));
        assertThat(Pattern.compile("\\[mine] worker (\\d+)")
                        .matcher(done.err())
                        .results()
                        .map(found -> Long.valueOf(found.group(1))))
                .hasSizeBetween(5, 8)
                .allMatch(pid -> ProcessHandle.of(pid).isEmpty());
    }

    @ParameterizedTest
    @CsvSource({"python, false", "python, true", "r, false", "r, true"})
    @EnabledOnOs(OS.LINUX)
    void aBusyWorkerEndsWhenEpiloomIsStoppedOrKilled(String language, boolean killed) throws Exception {
        Path project = scaffold(language);
        Files.writeString(
                project.resolve("model.py"), "import time\ndef forecast():\n    print('busy')\n    time.sleep(1000)\n");
        Files.writeString(project.resolve("model.R"), "forecast <- function() { message('busy'); Sys.sleep(1000) }\n");
        Process epiloom = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-Djava.io.tmpdir=" + folder,
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "run",
                        "scenario.yaml",
                        "--plugins",
                        ".",
                        "--threads",
                        "1",
                        "--out",
                        "out")
                .directory(project.toFile())
                .redirectErrorStream(true)
                .start();
        try (BufferedReader said = epiloom.inputReader()) {
            assertThat(said.lines().anyMatch("[mine] busy"::equals)).isTrue();
            List<ProcessHandle> workers = epiloom.descendants().toList();
            assertThat(workers).isNotEmpty();
            assertThat(
                            killed
                                    ? epiloom.toHandle().destroyForcibly()
                                    : epiloom.toHandle().destroy())
                    .isTrue();
            epiloom.waitFor();
            // An orphan that has ended but is not yet reaped still counts as alive, but has no command.
            while (workers.stream().anyMatch(worker -> worker.info().command().isPresent())) {
                Thread.sleep(20);
            }
            assertThat(project.resolve("out/fits.csv")).doesNotExist();
        } finally {
            epiloom.destroyForcibly();
        }
    }

    /** Writes each block of a page that begins with a file's name, as a comment. */
    private void write(String page) throws IOException {
        Matcher block = Pattern.compile("(?s)```\\w+\n# ([\\w/-]+\\.\\w+)\n(.*?)```")
                .matcher(Files.readString(ROOT.resolve("docs").resolve(page)));
        while (block.find()) {
            Path file = folder.resolve(block.group(1));
            Files.createDirectories(file.getParent());
            Files.writeString(file, block.group(2));
        }
    }

    private void writeExamples() throws IOException {
        Programs.assume("python");
        Programs.assume("r");
        write("python-and-r.md");
        Files.writeString(
                folder.resolve("models/shared-trend/epiloom-plugin.yaml"),
                "interpreter: " + Programs.pythonWithPandas(),
                StandardOpenOption.APPEND);
    }

    @Test
    void theManualsModelsAreCalibratedSampledAndCombined() throws IOException {
        writeExamples();
        Files.copy(
                ROOT.resolve("scenarios/data/new-york.csv"),
                Files.createDirectory(folder.resolve("data")).resolve("new-york.csv"));
        Path out = folder.resolve("out");
        Results results = Epiloom.scenario(folder.resolve("three.yaml"))
                .plugins(folder.resolve("models"))
                .set("samples", "3")
                .run(out);
        assertThat(results.failedModels()).isEmpty();
        assertThat(Command.rows(out.resolve("fits.csv")))
                .allMatch(fit -> fit.get("status").equals("ok"));
        for (String model : List.of("resampled", "shared-trend", "log-linear", "ensemble")) {
            assertThat(rows(out.resolve("scores.csv"), model)).isNotEmpty().allMatch(score -> !score.get("wis")
                    .isEmpty());
            assertThat(rows(out.resolve("samples.csv"), model)).as(model).isNotEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"resampled", "shared-trend", "log-linear"})
    void theManualsModelsKeepTheContract(String model) throws IOException {
        writeExamples();
        Command done = Command.run("test-plugin", folder.resolve("models").resolve(model));
        assertThat(done.out()).contains("6 passed, 1 skipped, 0 failed");
    }

    @Test
    void theManualsRModelIsRankedAgainstARealHubsTeams() throws IOException {
        Programs.assume("r");
        write("python-and-r.md");
        Path scenario = folder.resolve("hub.yaml");
        Command.succeed(
                "new",
                "scenario",
                CsvRow.shared("hub/native/flusight"),
                "--out",
                scenario,
                "--set",
                "models=[log-linear]");
        Command run = Command.succeed(
                "run", scenario, "--plugins", folder.resolve("models/log-linear"), "--out", folder.resolve("out"));
        assertThat(run.out().replaceAll("\\s+", " "))
                .contains("Of the 6 models, log-linear ranks "
                        + rows(folder.resolve("out/leaderboard.csv"), "log-linear")
                                .get(0)
                                .get("rank") + ".");
        // Three states, four rounds and four weeks ahead.
        for (String model : List.of("log-linear", "FluSight-ensemble")) {
            assertThat(rows(folder.resolve("out/leaderboard.csv"), model))
                    .anyMatch(
                            row -> row.get("n").equals("48") && !row.get("rank").isEmpty());
        }
    }

    @Test
    void theProtocolsOwnExampleCarriesTheLastReportOn() throws IOException {
        Programs.assume("perl");
        write("script-protocol.md");
        Path project = folder.resolve("bare");
        Files.writeString(project.resolve("d.csv"), "date,cases\n2021-01-01,5\n2021-01-02,8\n2021-01-03,13\n");
        Files.writeString(project.resolve("scenario.yaml"), """
                data: {file: d.csv, date: date, signals: {cases: {column: cases, kind: new}}}
                horizon: 2
                models: [bare]
                """);
        run(project, "out");
        assertThat(rows(project.resolve("out/forecasts.csv"), "bare"))
                .filteredOn(row -> !row.get("output_type").equals("quantile"))
                .extracting(row -> row.get("value"))
                .containsExactly("13", "13");
    }
}
