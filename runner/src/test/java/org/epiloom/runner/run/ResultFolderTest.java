package org.epiloom.runner.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.common.hash.Hashing;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.epiloom.data.input.Inputs;
import org.epiloom.engine.plugin.Catalog;
import org.epiloom.engine.task.Progress;
import org.epiloom.runner.Command;
import org.epiloom.runner.scenario.Scenario;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultFolderTest {
    private static final String TABLE = "date,cases\n2024-01-06,100\n2024-01-13,110\n2024-01-20,125\n";

    @TempDir
    Path folder;

    private Path scenario;
    private Path out;

    @BeforeEach
    void write() throws IOException {
        Files.writeString(folder.resolve("d.csv"), TABLE);
        scenario = Files.writeString(
                folder.resolve("s.yaml"),
                "{data: {file: d.csv, date: date, signals: {cases: {column: cases, kind: new}}}, models: [flat]}");
        out = folder.resolve("out");
    }

    private void publish(String content, AtomicReplace.Mover mover) throws IOException {
        try (ResultFolder taken = ResultFolder.take(out)) {
            Path stage = taken.stage();
            for (String name : ResultFolder.FILES) {
                Files.writeString(stage.resolve(name), content);
            }
            taken.publish(mover);
        }
    }

    private void assertAllHold(String content) {
        assertThat(ResultFolder.FILES)
                .allSatisfy(name -> assertThat(out.resolve(name)).hasContent(content));
    }

    @Test
    void anEditedResultIsNotReplaced() throws IOException {
        publish("ours", AtomicReplace.Mover.ATOMIC);
        Path scores = Files.writeString(out.resolve("scores.csv"), "mine");

        assertThat(Command.refusal("run", scenario, "--out", out)).contains("scores.csv: this file has changed");
        assertThat(scores).hasContent("mine");
    }

    @Test
    void filesThatAreOursByNameAloneAreKeptAside() throws IOException {
        publish("ours", AtomicReplace.Mover.ATOMIC);
        Files.write(out.resolve(".epiloom/written"), ResultFolder.FILES);
        Files.writeString(out.resolve("scores.csv"), "mine");

        publish("new", AtomicReplace.Mover.ATOMIC);

        assertAllHold("new");
        assertThat(out.resolve(".epiloom/replaced/scores.csv")).hasContent("mine");
    }

    @Test
    void aRunDoesNotReplaceItsOwnInput() throws IOException {
        Command.succeed("run", scenario, "--out", out);
        String replay = "models=[{name: old, use: hub-file, model_id: flat, file: '"
                + out.resolve("../out/forecasts.csv") + "'}]";

        assertThat(Command.refusal("run", scenario, "--out", out, "--set", replay))
                .contains("forecasts.csv: the scenario reads this file");
    }

    @Test
    void whicheverMoveFailsTheEarlierResultsStayWhole() throws IOException {
        publish("old", AtomicReplace.Mover.ATOMIC);
        for (int failing = 0; failing < 2 * ResultFolder.FILES.size(); failing++) {
            AtomicInteger left = new AtomicInteger(failing);
            AtomicReplace.Mover mover = (from, to) -> {
                if (left.getAndDecrement() == 0) {
                    throw new IOException("in use by another process");
                }
                AtomicReplace.Mover.ATOMIC.move(from, to);
            };

            assertThatThrownBy(() -> publish("new", mover)).hasMessage("in use by another process");
            assertAllHold("old");
        }
        publish("new", AtomicReplace.Mover.ATOMIC);
        assertAllHold("new");
    }

    @Test
    void theRecordNeverHasTheHashOfALaterFile() throws IOException {
        Scenario pinned = read();
        pinned.inputs().pin();
        Scenario unpinned = read();
        Files.writeString(folder.resolve("d.csv"), TABLE + "2024-01-27,130\n");

        Run.into(out, pinned, Run.locally(pinned, 1), Progress.SILENT);

        assertThat(out.resolve("run.json"))
                .content()
                .contains(Hashing.sha256()
                        .hashString(TABLE, StandardCharsets.UTF_8)
                        .toString());
        assertThatThrownBy(unpinned.inputs()::hashes).hasMessageContaining("changed after it was opened");
    }

    private Scenario read() {
        return Scenario.read(
                scenario,
                List.of(),
                Catalog.builtIn(),
                new Inputs(Optional.empty(), new PrintWriter(Writer.nullWriter())));
    }
}
