package org.epiloom.engine.plugin;

import com.google.common.base.Throwables;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import java.time.Duration;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executor;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes calls that may never return, one at a time. Java cannot end a thread, so each call is made on another thread,
 * which is left behind if it passes the limit.
 */
public final class Watchdog {
    /** How long a plugin gets to be loaded, to be made, or to score a forecast, unless a scenario says otherwise. */
    public static final Duration USUAL_LIMIT = Duration.ofMinutes(1);

    private final @Nullable Duration limit;
    private final RunningClock clock = new RunningClock();
    private @Nullable Executor executor;
    private volatile @Nullable Thread thread;
    private volatile long since;
    private volatile boolean paused;

    private Watchdog(@Nullable Duration limit) {
        this.limit = limit;
    }

    public static Watchdog of(Duration limit) {
        return new Watchdog(limit);
    }

    /** Returns one that makes its calls directly, and waits for ever. */
    public static Watchdog none() {
        return new Watchdog(null);
    }

    /**
     * Returns what the call gives, and throws what it throws. A call within another needs no change of thread, and starts
     * the limit afresh.
     *
     * @param who the start of the message, such as "the model 'mine'"
     * @throws PluginTimeoutException if it does not return in time
     */
    public <T> T call(String who, Supplier<T> call) {
        if (limit == null || Thread.currentThread().equals(thread)) {
            since = clock.nanos();
            return call.get();
        }
        return elsewhere(who, call, limit);
    }

    private synchronized <T> T elsewhere(String who, Supplier<T> call, Duration allowed) {
        if (executor == null) {
            executor = oneThread();
        }
        FutureTask<T> result = new FutureTask<>(() -> {
            thread = Thread.currentThread();
            return call.get();
        });
        since = clock.nanos();
        executor.execute(result);
        try {
            return await(who, result, allowed);
        } catch (ExecutionException thrown) {
            Throwable cause = thrown.getCause() == null ? thrown : thrown.getCause();
            Throwables.throwIfUnchecked(cause);
            throw new IllegalStateException(cause);
        } catch (InterruptedException stopped) {
            abandon(result);
            Thread.currentThread().interrupt();
            throw new CancellationException("the run was interrupted");
        }
    }

    /** Does work of Epiloom's own within a call, such as a download, and then starts the call's clock again. */
    public <T> T untimed(Supplier<T> work) {
        paused = true;
        try {
            return work.get();
        } finally {
            since = clock.nanos();
            paused = false;
        }
    }

    private <T> T await(String who, FutureTask<T> result, Duration allowed)
            throws ExecutionException, InterruptedException {
        while (true) {
            try {
                return result.get(RunningClock.TICK_NANOS, TimeUnit.NANOSECONDS);
            } catch (TimeoutException | OutOfMemoryError notYet) {
                // A plugin that fills the heap gets the same error in a moment, and is reported then.
                clock.tick();
                if (!paused && clock.nanos() - since > allowed.toNanos()) {
                    Thread stuck = thread;
                    String place = stuck == null ? "" : PluginFaults.place(stuck.getStackTrace());
                    abandon(result);
                    throw new PluginTimeoutException(
                            who + " did not return within " + allowed.toSeconds() + " s" + place);
                }
            }
        }
    }

    private void abandon(FutureTask<?> result) {
        result.cancel(true);
        executor = null;
        thread = null;
    }

    /** The thread ends when it is idle, so nothing needs closing. */
    private static Executor oneThread() {
        return new ThreadPoolExecutor(
                0,
                1,
                1,
                TimeUnit.SECONDS,
                new LinkedBlockingQueue<>(),
                new ThreadFactoryBuilder()
                        .setDaemon(true)
                        .setNameFormat("epiloom-plugin")
                        .build());
    }
}
