package org.epiloom.runner.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.epiloom.data.input.Inputs;
import org.epiloom.engine.plugin.Catalog;
import org.epiloom.engine.task.Progress;
import org.epiloom.engine.task.Task;
import org.epiloom.engine.task.TaskRunner;
import org.epiloom.runner.Command;
import org.epiloom.runner.cli.Main;
import org.epiloom.runner.scenario.Scenario;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever happens to a run, the next one ends with the bytes of an unbroken run. */
class ResumeTest {
    private static final String SCENARIO = """
            data: {file: d.csv, region: place, date: date, signals: {cases: {column: cases, kind: new}}}
            population: 100000
            horizon: 5
            train: {last: 21}
            backtest: {from: 2020-04-05, every: 7}
            models: [sir, sird, {use: ensemble, members: [sir, sird]}]
            """;

    @TempDir
    Path folder;

    private Path scenario;
    private Path out;

    @BeforeEach
    void write() throws IOException {
        writeData(0);
        scenario = Files.writeString(folder.resolve("s.yaml"), SCENARIO);
        out = folder.resolve("out");
    }

    /** Adds to the count of one day in the last fortnight. */
    private void writeData(int extra) throws IOException {
        StringBuilder table = new StringBuilder("place,date,cases\n");
        Random random = new Random(1);
        for (String place : List.of("north", "south")) {
            for (int day = 0; day < 60; day++) {
                table.append(place + "," + LocalDate.of(2020, 3, 1).plusDays(day) + ","
                        + (40 + day + random.nextInt(20) + (day == 52 ? extra : 0)) + "\n");
            }
        }
        Files.writeString(folder.resolve("d.csv"), table);
    }

    private Scenario read(Catalog catalog, String... overrides) {
        return Scenario.read(
                scenario,
                List.of(overrides),
                catalog,
                new Inputs(Optional.empty(), new PrintWriter(Writer.nullWriter())));
    }

    /** Returns the tasks that were not answered from the store. */
    private List<Task> run(Path into, String... overrides) throws IOException {
        Scenario read = read(Catalog.builtIn(), overrides);
        List<Task> done = new ArrayList<>();
        TaskRunner counting = (tasks, receiver) -> {
            done.addAll(tasks);
            Run.locally(read, 2).run(tasks, receiver);
        };
        Run.into(into, read, counting, Progress.SILENT);
        return done;
    }

    private void assertSameAsAFreshRun(String... overrides) throws IOException {
        Path fresh = Files.createTempDirectory(folder, "fresh");
        Run.into(
                fresh,
                read(Catalog.builtIn(), overrides),
                Run.locally(read(Catalog.builtIn(), overrides), 1),
                Progress.SILENT);
        for (String name : ResultFolder.FILES) {
            assertThat(out.resolve(name)).isNotEmptyFile().hasSameBinaryContentAs(fresh.resolve(name));
        }
    }

    private List<Path> logs() throws IOException {
        try (Stream<Path> files = Files.walk(out)) {
            return files.filter(file -> file.toString().endsWith(".log"))
                    .sorted()
                    .toList();
        }
    }

    @Test
    void aSecondRunFitsNothing() throws IOException {
        assertThat(run(out)).isNotEmpty();
        Files.writeString(scenario, "# A comment moves every line.\n" + SCENARIO);
        assertThat(run(out)).isEmpty();
        assertSameAsAFreshRun();
    }

    @Test
    void aNewModelRerunsOnlyItselfAndItsEnsemble() throws IOException {
        run(out);
        String more = "models=[seir, sir, sird, {use: ensemble, members: [seir, sir, sird]}]";
        assertThat(run(out, more).stream().map(Task::model).distinct()).containsExactlyInAnyOrder("seir", "ensemble");
        assertSameAsAFreshRun(more);
    }

    @Test
    void changedDataRerunsOnlyTheOriginsThatSeeIt() throws IOException {
        run(out);
        writeData(500);
        assertThat(run(out)).isNotEmpty().allMatch(task -> task.origin().equals(LocalDate.of(2020, 4, 26)));
        assertSameAsAFreshRun();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "seed=2",
                "population=5000",
                "train.last=14",
                "horizon=3",
                "quantiles=[0.1, 0.5, 0.9]",
                "loss=poisson",
                "fitter={use: nelder-mead, max_evaluations: 20}",
                "integrator={use: euler, step: 1}",
                "uncertainty={use: calibrated, origins: 3}",
                "repair=trailing-mean",
                "models.sir.parameters.gamma=0.3",
                "what_if={less: {parameter: beta, multiply: 0.5}}",
                "backtest.to=2020-04-19",
                "regions=[south]"
            })
    void noChangedSettingMeetsAStaleResult(String change) throws IOException {
        run(out);
        run(out, change);
        assertSameAsAFreshRun(change);
    }

    @Test
    void damagedRecordsAreFittedAgain() throws IOException {
        int all = run(out).size();
        List<Path> logs = logs();
        byte[] cut = Files.readAllBytes(logs.get(logs.size() - 1));
        Files.write(logs.get(logs.size() - 1), Arrays.copyOf(cut, cut.length - 7));
        byte[] flipped = Files.readAllBytes(logs.get(0));
        flipped[flipped.length / 2] ^= 1;
        Files.write(logs.get(0), flipped);
        assertThat(run(out).size()).isBetween(2, all / 2);
        assertSameAsAFreshRun();
    }

    @Test
    void aFullDiskLeavesTheEarlierResultsAndTheNextRunCarriesOn() throws IOException {
        run(out);
        byte[] earlier = Files.readAllBytes(out.resolve("forecasts.csv"));
        Scenario changed = read(Catalog.builtIn(), "horizon=3");
        TaskRunner failing = (tasks, receiver) -> {
            Run.locally(changed, 1).run(tasks.subList(0, 10), receiver);
            throw new UncheckedIOException(new IOException("No space left on device"));
        };
        assertThatThrownBy(() -> Run.into(out, changed, failing, Progress.SILENT))
                .hasMessageContaining("No space");
        assertThat(out.resolve("forecasts.csv")).hasBinaryContent(earlier);
        assertThat(Run.into(out, changed, Run.locally(changed, 2), Progress.SILENT)
                        .reused())
                .isEqualTo(10);
        assertSameAsAFreshRun("horizon=3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{use: nuts, warmup: 100, draws: 100}", "{use: mcmc, warmup: 200, draws: 100}"})
    void aBrokenRunKeepsTheChainsThatHadFinished(String sampler) throws IOException {
        String[] changes = {
            "models=[{use: sir, uncertainty: " + sampler + "}]", "regions=[south]", "backtest.from=2020-04-26"
        };
        Scenario sampled = read(Catalog.builtIn(), changes);
        TaskRunner breaking = (tasks, receiver) -> {
            boolean chains = tasks.stream().anyMatch(task -> task.stage() == Task.Stage.PART);
            Run.locally(sampled, 3).run(chains ? tasks.subList(0, 3) : tasks, receiver);
            if (chains) {
                throw new UncheckedIOException(new IOException("No space left on device"));
            }
        };
        assertThatThrownBy(() -> Run.into(out, sampled, breaking, Progress.SILENT))
                .hasMessageContaining("No space");
        assertThat(run(out, changes))
                .filteredOn(task -> task.stage() == Task.Stage.PART)
                .hasSize(1);
        assertSameAsAFreshRun(changes);
    }

    @Test
    void aKilledProcessHoldsTheFolderUntilItDiesAndItsWorkIsKept() throws Exception {
        String slow = "models=[{use: sir, fitter: {use: cma-es, starts: 2}}]";
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xint",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "run",
                        scenario.toString(),
                        "--out",
                        out.toString(),
                        "--threads",
                        "1",
                        "--set",
                        slow)
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("output.txt").toFile())
                .start();
        try {
            while (process.isAlive()
                    && !(Files.exists(out)
                            && logs().stream().anyMatch(log -> log.toFile().length() > 0))) {
                Thread.sleep(20);
            }
            assertThat(Command.refusal("run", scenario, "--out", out)).contains("another run is using this folder");
        } finally {
            process.destroyForcibly().waitFor();
        }
        assertThat(out.resolve("forecasts.csv")).doesNotExist();
        assertThat(Command.succeed("run", scenario, "--out", out, "--set", slow).err())
                .contains("Reused");
        assertSameAsAFreshRun(slow);
    }

    @Test
    void otherPeoplesFilesAreNeverTouched() throws IOException {
        Files.createDirectory(out);
        Path notes = Files.writeString(out.resolve("notes.txt"), "mine");
        Path scores = Files.writeString(out.resolve("scores.csv"), "mine too");
        assertThat(Command.refusal("run", scenario, "--out", out))
                .contains("scores.csv: Epiloom did not write this file");
        assertThat(scores).hasContent("mine too");
        Files.delete(scores);
        run(out);
        assertThat(notes).hasContent("mine");
    }

    @Test
    void resultsCopiedWithoutTheirHiddenFolderAreStillOurs() throws IOException {
        run(out);
        Files.move(out.resolve(".epiloom"), folder.resolve("elsewhere"));
        assertThat(run(out)).isNotEmpty();
    }
}
