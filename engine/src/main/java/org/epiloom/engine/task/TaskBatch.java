package org.epiloom.engine.task;

import com.google.common.base.Throwables;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.plugin.RunningClock;
import org.jspecify.annotations.Nullable;

/**
 * One pass over some tasks on some threads. A new thread takes over from one that passes the time limit: Java cannot end
 * a thread, and an executor would wait for it for ever. Once memory runs out, no further task is started. The heap may
 * be full at any point here, so the bookkeeping allocates nothing.
 */
final class TaskBatch {
    /**
     * What a batch does with the task of an index.
     *
     * @param overdue gives the result of one that passed the limit
     * @param returnedLate hears that such a task has given its thread back
     * @param makeRoom is called after memory ran out, once no task is running
     */
    record Work(
            IntFunction<List<Forecast>> run,
            IntFunction<List<Forecast>> overdue,
            IntConsumer returnedLate,
            Runnable makeRoom,
            TaskRunner.Receiver receiver) {}

    /**
     * The tasks that have no result.
     *
     * @param outOfMemory those that met a full heap, the first to do so first
     */
    record Unfinished(List<Integer> outOfMemory, List<Integer> notStarted) {}

    private record Running(Thread thread, long since) {}

    private final List<Integer> tasks;
    private final Work work;
    private final Duration limit;
    private final Thread watch = Thread.currentThread();
    private final RunningClock clock = new RunningClock();
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger threads = new AtomicInteger();

    /** Whoever takes a task from here, its thread or the watch, answers for it. */
    private final AtomicReferenceArray<@Nullable Running> running;

    private final int[] outOfMemory;
    private final AtomicInteger shortages = new AtomicInteger();
    private volatile boolean stopped;
    private volatile @Nullable Throwable fatal;

    TaskBatch(List<Integer> tasks, Work work, Duration limit) {
        this.tasks = tasks;
        this.work = work;
        this.limit = limit;
        running = new AtomicReferenceArray<>(tasks.size());
        outOfMemory = new int[tasks.size()];
        // The first use links this call, which itself takes memory.
        if (!tasks.isEmpty()) {
            running.getAndSet(0, null);
        }
    }

    Unfinished run(int threadCount) {
        try {
            for (int i = 0; i < Math.min(threadCount, tasks.size()); i++) {
                startThread();
            }
            while (fatal == null && threads.get() > 0) {
                LockSupport.parkNanos(RunningClock.TICK_NANOS);
                clock.tick();
                if (watch.isInterrupted()) {
                    throw new CancellationException("the run was interrupted");
                }
                for (int slot = 0; slot < tasks.size(); slot++) {
                    watch(slot);
                }
            }
        } finally {
            stopped = true;
            for (int slot = 0; slot < tasks.size(); slot++) {
                Running task = running.get(slot);
                if (task != null) {
                    task.thread().interrupt();
                }
            }
        }
        if (shortages.get() > 0) {
            work.makeRoom().run();
        }
        Throwable cause = fatal;
        if (cause != null) {
            Throwables.throwIfUnchecked(cause);
            throw new IllegalStateException(cause);
        }
        return new Unfinished(
                IntStream.range(0, shortages.get())
                        .mapToObj(i -> tasks.get(outOfMemory[i]))
                        .toList(),
                tasks.subList(Math.min(next.get(), tasks.size()), tasks.size()));
    }

    private void watch(int slot) {
        Running task = running.get(slot);
        if (task == null || clock.nanos() - task.since() <= limit.toNanos() || running.getAndSet(slot, null) == null) {
            return;
        }
        threads.decrementAndGet();
        task.thread().interrupt();
        try {
            work.receiver().finished(tasks.get(slot), work.overdue().apply(tasks.get(slot)));
        } catch (OutOfMemoryError full) {
            starve(slot);
        }
        if (!stopped) {
            startThread();
        }
    }

    private void startThread() {
        Thread thread = new Thread(this::work, "epiloom-task");
        thread.setDaemon(true);
        thread.setUncaughtExceptionHandler((dead, cause) -> {
            fatal = cause;
            LockSupport.unpark(watch);
        });
        threads.incrementAndGet();
        thread.start();
    }

    private void work() {
        while (!stopped) {
            int slot = next.getAndIncrement();
            if (slot >= tasks.size()) {
                break;
            }
            if (!attempt(slot)) {
                work.returnedLate().accept(tasks.get(slot));
                return;
            }
        }
        threads.decrementAndGet();
        LockSupport.unpark(watch);
    }

    /** Returns false if the watch has given up on this thread. */
    private boolean attempt(int slot) {
        boolean watched = false;
        try {
            running.set(slot, new Running(Thread.currentThread(), clock.nanos()));
            watched = true;
            List<Forecast> result = work.run().apply(tasks.get(slot));
            if (running.getAndSet(slot, null) == null) {
                return false;
            }
            watched = false;
            // An interrupt that a plugin left set must not fail the next task.
            Thread.interrupted();
            work.receiver().finished(tasks.get(slot), result);
        } catch (OutOfMemoryError full) {
            if (watched && running.getAndSet(slot, null) == null) {
                return false;
            }
            starve(slot);
        }
        return true;
    }

    private void starve(int slot) {
        stopped = true;
        outOfMemory[shortages.getAndIncrement()] = slot;
    }
}
