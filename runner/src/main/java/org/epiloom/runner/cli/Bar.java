package org.epiloom.runner.cli;

import java.io.PrintWriter;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;

/** Progress for a terminal: a bar that is wiped at the end. */
final class Bar implements ProgressDisplay {
    private static final int WIDTH = 78;

    private final PrintWriter err;
    private final ProgressBar bar;

    Bar(PrintWriter err) {
        this.err = err;
        bar = new ProgressBarBuilder()
                .setTaskName("Fitting")
                .setInitialMax(0)
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(200)
                .setConsumer(new DelegatingProgressBarConsumer(
                        line -> err.append('\r').append(line).flush(), WIDTH))
                .build();
    }

    @Override
    public void expect(int tasks) {
        bar.maxHint(bar.getMax() + tasks);
    }

    @Override
    public void finishedOne() {
        bar.step();
    }

    @Override
    public void close() {
        bar.close();
        err.append('\r').append(" ".repeat(WIDTH)).append('\r').flush();
    }
}
