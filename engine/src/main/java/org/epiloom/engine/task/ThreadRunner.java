package org.epiloom.engine.task;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.fit.ForecastValidation;
import org.epiloom.engine.plugin.PluginFaults;
import org.jspecify.annotations.Nullable;

/**
 * Runs tasks on this machine, and records one that passes the time limit or runs out of memory as failed.
 *
 * <p>A full heap strikes whichever thread asks next, so it proves nothing against that task. Each task that met it is
 * run again alone, and only one that then runs out has failed. Its model's later tasks run alone too.
 */
public final class ThreadRunner implements TaskRunner {
    /** Once so many of a model's tasks will not stop, or fill the heap one after another, no more are started. */
    private static final int MOST_FAULTS = 4;

    private static final Duration STOPPING_TIME = Duration.ofSeconds(5);

    /** What is kept back to finish the run with, should a plugin fill the heap and not let go. */
    private static final int RESERVE_BYTES = 16 << 20;

    private final Function<Task, List<Forecast>> worker;
    private final Duration limit;
    private final Map<String, Faults> faults = new ConcurrentHashMap<>();
    private volatile int threads;

    @SuppressWarnings("UnusedVariable") // It is there to be given up.
    private volatile byte @Nullable [] reserve;

    /** What one model's tasks have done wrong so far. */
    private static final class Faults {
        private final AtomicInteger stuck = new AtomicInteger();
        private final AtomicInteger outOfMemoryInARow = new AtomicInteger();
        private volatile long lastOverdue;
        private volatile boolean runsAlone;
        private volatile boolean leaks;
    }

    public ThreadRunner(Function<Task, List<Forecast>> worker, int threads, Duration limit) {
        this.worker = worker;
        this.threads = threads;
        this.limit = limit;
    }

    /** Returns this runner, holding some memory back. That is worth its cost only where users' plugins run. */
    public ThreadRunner withReserve() {
        reserve = new byte[RESERVE_BYTES];
        return this;
    }

    @Override
    public void run(List<Task> tasks, Receiver receiver) {
        TaskBatch.Work work = new TaskBatch.Work(
                index -> resultOf(tasks.get(index)),
                index -> overdue(tasks.get(index)),
                index -> faults(tasks.get(index)).stuck.decrementAndGet(),
                () -> reserve = null,
                receiver);
        List<Integer> pending = IntStream.range(0, tasks.size()).boxed().toList();
        while (!pending.isEmpty()) {
            List<Integer> together = new ArrayList<>();
            for (int index : pending) {
                if (faults(tasks.get(index)).runsAlone) {
                    runAlone(index, tasks.get(index), work);
                } else {
                    together.add(index);
                }
            }
            long usedBefore = usedMemory();
            TaskBatch.Unfinished left = new TaskBatch(together, work, limit).run(threads);
            if (!left.outOfMemory().isEmpty()) {
                faults(tasks.get(left.outOfMemory().get(0))).leaks |= isStillHeld(usedBefore);
                left.outOfMemory().forEach(index -> runAlone(index, tasks.get(index), work));
                if (left.outOfMemory().stream().noneMatch(index -> faults(tasks.get(index)).runsAlone)) {
                    // Each fits alone, so there were only too many at once.
                    threads = Math.max(1, threads / 2);
                }
            }
            pending = left.notStarted();
        }
    }

    private void runAlone(int index, Task task, TaskBatch.Work work) {
        Faults model = faults(task);
        if (model.leaks) {
            model.runsAlone = true;
            work.receiver()
                    .finished(
                            index,
                            failure(
                                    task,
                                    "a fit of this model filled the memory and did not give it back. Does its plugin keep data in a field?"));
        } else if (model.outOfMemoryInARow.get() >= MOST_FAULTS) {
            work.receiver().finished(index, failure(task, "not started: other fits of this model ran out of memory"));
        } else if (new TaskBatch(List.of(index), work, limit)
                .run(1)
                .outOfMemory()
                .isEmpty()) {
            model.outOfMemoryInARow.set(0);
        } else {
            model.runsAlone = true;
            model.outOfMemoryInARow.incrementAndGet();
            work.receiver().finished(index, failure(task, PluginFaults.explain(new OutOfMemoryError())));
        }
    }

    private List<Forecast> resultOf(Task task) {
        if (staysStuck(faults(task))) {
            return late(task, "not started: other fits of this model would not stop at");
        }
        try {
            return worker.apply(task);
        } catch (RuntimeException | OutOfMemoryError notOnlyThisTasks) {
            throw notOnlyThisTasks;
        } catch (Throwable fault) {
            // Any other error, or a checked exception from a language that has none.
            return failure(task, PluginFaults.explain(fault));
        }
    }

    /** Tasks that were interrupted just now get a moment to stop, as one that must first end a process needs. */
    private boolean staysStuck(Faults model) {
        while (model.stuck.get() >= MOST_FAULTS) {
            if (System.nanoTime() - model.lastOverdue > Math.min(limit.toNanos() / 2, STOPPING_TIME.toNanos())) {
                return true;
            }
            LockSupport.parkNanos(1_000_000);
        }
        return false;
    }

    private List<Forecast> overdue(Task task) {
        faults(task).lastOverdue = System.nanoTime();
        faults(task).stuck.incrementAndGet();
        return late(task, "it ran past");
    }

    private List<Forecast> late(Task task, String cause) {
        return failure(
                task, cause + " the time limit of " + limit.toSeconds() + " s. Raise time_limit if it needs longer");
    }

    private Faults faults(Task task) {
        return faults.computeIfAbsent(task.model(), model -> new Faults());
    }

    private static List<Forecast> failure(Task task, String message) {
        return task.regions().stream()
                .map(region -> ForecastValidation.failed(region, message))
                .toList();
    }

    private static boolean isStillHeld(long usedBefore) {
        System.gc();
        return usedMemory() - usedBefore > Runtime.getRuntime().maxMemory() / 3;
    }

    private static long usedMemory() {
        return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
    }
}
