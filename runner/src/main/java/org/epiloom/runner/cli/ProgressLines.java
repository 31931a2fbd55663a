package org.epiloom.runner.cli;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/** Progress for a log or a pipe: a plain line at intervals, even while no task ends. A short run prints none. */
final class ProgressLines implements ProgressDisplay {
    private final PrintWriter err;
    private final long start = System.nanoTime();
    private final AtomicLong expected = new AtomicLong();
    private final AtomicLong finished = new AtomicLong();
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(new ThreadFactoryBuilder()
            .setDaemon(true)
            .setNameFormat("epiloom-progress")
            .build());

    @SuppressWarnings("FutureReturnValueIgnored") // Closing the timer cancels it.
    ProgressLines(PrintWriter err, Duration first, Duration interval) {
        this.err = err;
        timer.scheduleAtFixedRate(this::print, first.toMillis(), interval.toMillis(), TimeUnit.MILLISECONDS);
    }

    @Override
    public void expect(int tasks) {
        expected.addAndGet(tasks);
    }

    @Override
    public void finishedOne() {
        finished.incrementAndGet();
    }

    private synchronized void print() {
        try {
            if (!timer.isShutdown()) {
                err.println(line());
                err.flush();
            }
        } catch (OutOfMemoryError full) {
            // A plugin has filled the heap. Anything thrown from here would end the lines for good.
        }
    }

    private String line() {
        Duration taken = Duration.ofNanos(System.nanoTime() - start);
        return String.format(
                Locale.ROOT,
                "Fitting: %,d of %,d tasks done after %d min %02d s",
                finished.get(),
                expected.get(),
                taken.toMinutes(),
                taken.toSecondsPart());
    }

    @Override
    public synchronized void close() {
        timer.shutdown();
    }
}
