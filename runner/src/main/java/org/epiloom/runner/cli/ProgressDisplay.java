package org.epiloom.runner.cli;

import java.io.PrintWriter;
import java.time.Duration;
import org.epiloom.engine.task.Progress;

/** Shows a run's progress on standard error. */
interface ProgressDisplay extends Progress, AutoCloseable {
    /** Java cannot tell whether standard error is a terminal, so the launcher says. */
    static ProgressDisplay on(PrintWriter err) {
        return Boolean.getBoolean("epiloom.terminal")
                ? new Bar(err)
                : new ProgressLines(err, Duration.ofSeconds(10), Duration.ofSeconds(30));
    }

    @Override
    void close();
}
