package org.epiloom.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.epiloom.data.guess.InferredSource;
import org.epiloom.data.input.Inputs;
import org.epiloom.runner.Command;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** How {@code new scenario} and {@code data} put a table's open choices to their user. */
class InterviewTest {
    private final StringWriter said = new StringWriter();

    @TempDir
    Path folder;

    private Path file;

    @BeforeEach
    void writeTable() throws IOException {
        file = Files.writeString(
                folder.resolve("d.csv"), "date,a,it's $(b): 1\n2023-01-01,5,70\n2023-01-02,9,30\n2023-01-03,4,50\n");
    }

    @Test
    void withoutATerminalEachCandidateHasItsValuesAndAQuotedFlag() {
        assertThat(Command.refusal("new", "scenario", file, "--out", folder.resolve("s.yaml")))
                .contains(
                        "d.csv:1: Which column",
                        "'a': 5, 9, 4\n      --set data.signals.cases.column=a\n",
                        "--set 'data.signals.cases.column=\"it'\\''s $(b): 1\"'");
        assertThat(folder.resolve("s.yaml")).doesNotExist();
    }

    @Test
    void aFlagSettlesTheChoiceForBothCommands() {
        String flag = "data.signals.cases.column=\"it's $(b): 1\"";
        Command shown = Command.succeed("data", file, "--set", flag);
        Command made = Command.succeed("new", "scenario", file, "--set", flag, "--out", folder.resolve("s.yaml"));

        assertThat(shown.out())
                .contains("all,2023-01-01,cases,70\n")
                .isEqualTo(Command.succeed("data", folder.resolve("s.yaml")).out());
        assertThat(List.of(shown.err(), made.err()))
                .allMatch(err -> err.contains("last  2023-01-03: 50, from line 4 (2023-01-03 | 50)"));
    }

    @Test
    void aTerminalAsksUntilItHasAnAnswer() {
        InferredSource read = typing("", "9", " 2 ");

        assertThat(read.data().latest("all").signal("cases").orElseThrow().values())
                .containsExactly(70, 30, 50);
        assertThat(said.toString()).contains("  1. 'a': 5, 9, 4", "Next time, add: --set");
    }

    @Test
    void theEndOfInputIsNoAnswer() {
        assertThatThrownBy(this::typing).hasMessageContaining("--set data.signals.cases.column=a");
    }

    private InferredSource typing(String... lines) {
        Iterator<String> typed = List.of(lines).iterator();
        PrintWriter err = new PrintWriter(said);
        Keyboard keyboard = () -> typed.hasNext() ? Optional.of(typed.next()) : Optional.empty();
        return new Interview(err, Optional.of(keyboard))
                .infer(DataOptions.scenarioOf(file.toString()), new Inputs(Optional.empty(), err));
    }
}
