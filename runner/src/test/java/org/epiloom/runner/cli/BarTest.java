package org.epiloom.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BarTest {
    private final StringWriter shown = new StringWriter();

    private void finishThreeOfFour(boolean isTerminal) {
        try (Bar bar = new Bar(new PrintWriter(shown), isTerminal)) {
            bar.expect(4);
            IntStream.range(0, 3).forEach(task -> bar.finishedOne());
        }
    }

    @Test
    void aTerminalSeesTheCountAndIsLeftClean() {
        finishThreeOfFour(true);
        assertThat(shown.toString()).contains("Fitting", "3/4").endsWith(" \r");
    }

    @Test
    void aPipeSeesNothing() {
        finishThreeOfFour(false);
        assertThat(shown.toString()).isEmpty();
    }
}
