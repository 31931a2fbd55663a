package org.epiloom.runner.cli;

import java.io.PrintWriter;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.epiloom.engine.task.Progress;
import org.jspecify.annotations.Nullable;

/** A progress bar on standard error. Java cannot tell whether that is a terminal, so the launcher says. */
final class Bar implements Progress, AutoCloseable {
    private static final int WIDTH = 78;

    private final PrintWriter err;
    private final @Nullable ProgressBar bar;

    Bar(PrintWriter err, boolean isTerminal) {
        this.err = err;
        bar = isTerminal
                ? new ProgressBarBuilder()
                        .setTaskName("Fitting")
                        .setInitialMax(0)
                        .setStyle(ProgressBarStyle.ASCII)
                        .setUpdateIntervalMillis(200)
                        .setConsumer(new DelegatingProgressBarConsumer(
                                line -> err.append('\r').append(line).flush(), WIDTH))
                        .build()
                : null;
    }

    @Override
    public void expect(int tasks) {
        if (bar != null) {
            bar.maxHint(bar.getMax() + tasks);
        }
    }

    @Override
    public void finishedOne() {
        if (bar != null) {
            bar.step();
        }
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
            err.append('\r').append(" ".repeat(WIDTH)).append('\r').flush();
        }
    }
}
