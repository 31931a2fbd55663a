package org.epiloom.engine.task;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.fit.ForecastValidation;
import org.jspecify.annotations.Nullable;

/**
 * Runs tasks on this machine. A task that passes the time limit is recorded as failed, and a new thread takes over from
 * the one that it holds: Java cannot end a thread, and an executor would wait for it for ever.
 */
public final class ThreadRunner implements TaskRunner {
    /** Once a model holds this many threads that ignore interruption, more of its tasks would stall the machine. */
    private static final int MOST_STUCK = 4;

    private static final long WATCH_MILLIS = 100;

    private final Function<Task, List<Forecast>> worker;
    private final int threads;
    private final Duration limit;
    private final Map<String, AtomicInteger> stuck = new ConcurrentHashMap<>();

    public ThreadRunner(Function<Task, List<Forecast>> worker, int threads, Duration limit) {
        this.worker = worker;
        this.threads = threads;
        this.limit = limit;
    }

    @Override
    public void run(List<Task> tasks, Receiver receiver) {
        new Batch(tasks, receiver).run();
    }

    private AtomicInteger stuck(Task task) {
        return stuck.computeIfAbsent(task.model(), model -> new AtomicInteger());
    }

    private List<Forecast> failure(Task task, String cause) {
        String message = cause + " the time limit of " + limit.toSeconds() + " s. Raise time_limit if it needs longer";
        return task.regions().stream()
                .map(region -> ForecastValidation.failed(region, message))
                .toList();
    }

    private record Running(Thread thread, long since) {}

    private final class Batch {
        private final List<Task> tasks;
        private final Receiver receiver;
        private final AtomicInteger next = new AtomicInteger();
        /** Whoever removes a task from here, its thread or the watch, delivers its result. */
        private final Map<Integer, Running> running = new ConcurrentHashMap<>();

        private final CountDownLatch left;
        private final AtomicReference<Throwable> fatal = new AtomicReference<>();

        Batch(List<Task> tasks, Receiver receiver) {
            this.tasks = tasks;
            this.receiver = receiver;
            this.left = new CountDownLatch(tasks.size());
        }

        void run() {
            for (int i = 0; i < Math.min(threads, tasks.size()); i++) {
                startThread();
            }
            try {
                while (fatal.get() == null && !left.await(WATCH_MILLIS, TimeUnit.MILLISECONDS)) {
                    running.forEach(this::watch);
                }
            } catch (InterruptedException stopped) {
                Thread.currentThread().interrupt();
                throw new CancellationException("the run was interrupted");
            } finally {
                next.set(tasks.size());
                running.values().forEach(task -> task.thread().interrupt());
            }
            rethrow(fatal.get());
        }

        private void watch(int index, Running task) {
            if (System.nanoTime() - task.since() > limit.toNanos() && running.remove(index) != null) {
                stuck(tasks.get(index)).incrementAndGet();
                task.thread().interrupt();
                deliver(index, failure(tasks.get(index), "it ran past"));
                startThread();
            }
        }

        private void startThread() {
            Thread thread = new Thread(this::work, "epiloom-task");
            thread.setDaemon(true);
            thread.setUncaughtExceptionHandler((dead, cause) -> fatal.compareAndSet(null, cause));
            thread.start();
        }

        private void work() {
            for (int index = next.getAndIncrement(); index < tasks.size(); index = next.getAndIncrement()) {
                Task task = tasks.get(index);
                running.put(index, new Running(Thread.currentThread(), System.nanoTime()));
                List<Forecast> result = stuck(task).get() >= MOST_STUCK
                        ? failure(task, "not started: other fits of this model would not stop at")
                        : worker.apply(task);
                if (running.remove(index) == null) {
                    stuck(task).decrementAndGet();
                    return;
                }
                // An interrupt that a plugin left set must not fail the next task.
                Thread.interrupted();
                deliver(index, result);
            }
        }

        private void deliver(int index, List<Forecast> result) {
            receiver.finished(index, result);
            left.countDown();
        }

        private static void rethrow(@Nullable Throwable cause) {
            if (cause instanceof Error error) {
                throw error;
            }
            if (cause != null) {
                throw cause instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(cause);
            }
        }
    }
}
