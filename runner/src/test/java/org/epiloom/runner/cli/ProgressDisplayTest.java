package org.epiloom.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class ProgressDisplayTest {
    private final StringWriter shown = new StringWriter();
    private final PrintWriter err = new PrintWriter(shown);

    private static void finishThreeOfFour(ProgressDisplay display) {
        display.expect(4);
        IntStream.range(0, 3).forEach(task -> display.finishedOne());
    }

    @Test
    void aTerminalSeesTheCountAndIsLeftClean() {
        try (ProgressDisplay bar = new Bar(err)) {
            finishThreeOfFour(bar);
        }
        assertThat(shown.toString()).contains("Fitting", "3/4").endsWith(" \r");
    }

    @Test
    void aPipeSeesNothingOfAShortRun() {
        try (ProgressDisplay lines = ProgressDisplay.on(err)) {
            finishThreeOfFour(lines);
        }
        assertThat(shown.toString()).isEmpty();
    }

    @Test
    @Timeout(60)
    void aPipeSeesPlainLinesEvenWhileNoTaskEnds() throws InterruptedException {
        try (ProgressDisplay lines = new ProgressLines(err, Duration.ZERO, Duration.ofMillis(5))) {
            finishThreeOfFour(lines);
            while (shown.toString()
                            .lines()
                            .filter(line -> line.contains("3 of 4"))
                            .count()
                    < 2) {
                Thread.sleep(5);
            }
        }
        assertThat(shown.toString().lines())
                .allMatch(line -> line.matches("Fitting: \\d of \\d tasks done after 0 min \\d\\d s"));
    }
}
