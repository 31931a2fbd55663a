package org.epiloom.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.epiloom.runner.Command;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
    @TempDir
    Path folder;

    private ProcessBuilder schema() {
        return new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "schema")
                .redirectError(folder.resolve("err.txt").toFile());
    }

    @Test
    void aFullDiskBehindStandardOutputIsAFailure() throws Exception {
        File full = new File("/dev/full");
        assumeTrue(full.exists(), "needs /dev/full");

        assertThat(schema().redirectOutput(full).start().waitFor()).isOne();
        assertThat(folder.resolve("err.txt")).content().contains("standard output could not be written");
    }

    @Test
    void aReaderThatLeavesEarlyIsNoFailure() throws Exception {
        Process process = schema().start();
        process.getInputStream().close();

        assertThat(process.waitFor()).isZero();
        assertThat(folder.resolve("err.txt")).content().doesNotContain("epiloom");
    }

    @Test
    void controlCharactersInANameStayOutOfMessages() throws IOException {
        Files.writeString(
                folder.resolve("d.csv"),
                "location,date,signal,value\na\u001b[2Jb,2021-01-01,cases,1\na\u001b[2Jb,2021-01-02,cases,-1\nc,2021-01-01,cases,1\n");
        Path scenario =
                Files.writeString(folder.resolve("s.yaml"), "{data: d.csv, population: {c: 9}, models: [flat, sir]}");

        assertThat(Command.run("run", scenario, "--out", folder.resolve("out")).err())
                .contains("a [2Jb")
                .doesNotContain("\u001b");
        assertThat(Command.refusal("data", scenario, "--set", "regions=[x]"))
                .contains("a [2Jb")
                .doesNotContain("\u001b");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "run",
                "check",
                "data",
                "list",
                "describe",
                "schema",
                "new",
                "test-plugin",
                "export-hub",
                "completion"
            })
    void aCommandsHelpShowsItsOwnExamples(String command) {
        assertThat(Command.succeed(command, "--help")
                        .out()
                        .replaceFirst("(?s).*Examples:", "")
                        .strip()
                        .lines())
                .filteredOn(line -> line.contains("epiloom "))
                .isNotEmpty()
                .allMatch(example -> example.contains("epiloom " + command));
    }

    @Test
    void aLineBreakInAColumnsNameDoesNotSplitItsMessage() throws IOException {
        Files.writeString(folder.resolve("d.csv"), "date,\"new\ncases\"\n2021-01-01,1\n");
        Path scenario = Files.writeString(
                folder.resolve("s.yaml"), "data: {file: d.csv, date: date, signals: {cases: {column: n, kind: new}}}");

        assertThat(Command.refusal("data", scenario)).hasLineCount(1).contains("new cases");
    }
}
