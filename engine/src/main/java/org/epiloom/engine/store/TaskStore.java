package org.epiloom.engine.store;

import com.google.common.hash.HashCode;
import com.google.common.io.Closer;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.codec.Decoder;
import org.epiloom.engine.codec.Encoder;
import org.epiloom.engine.study.Study;
import org.epiloom.engine.task.Task;
import org.epiloom.engine.task.TaskRunner;
import org.jspecify.annotations.Nullable;

/** Answers tasks from a folder where it can, has the others run, and keeps each result as soon as it is there. */
public final class TaskStore implements TaskRunner {
    /** A release that changes the records uses another name, and leaves this folder to the release that wrote it. */
    private static final String FORMAT = "tasks-2";

    /** Each origin has a log, and only so many are open at once. */
    private static final int MOST_OPEN = 64;

    private final Path folder;
    private final TaskKeys keys;
    private final TaskRunner runner;
    private final Map<LocalDate, Set<HashCode>> used = new HashMap<>();
    private final boolean prunes;
    private long reused;

    /** Opens the store. Only one that {@code prunes} remembers its keys, since they take memory for every origin. */
    public TaskStore(Path parent, Study study, TaskRunner runner, boolean prunes) throws IOException {
        this.prunes = prunes;
        this.folder = Files.createDirectories(parent.resolve(FORMAT));
        this.keys = new TaskKeys(study);
        this.runner = runner;
    }

    /** Returns how many tasks did not have to be run. */
    public long reused() {
        return reused;
    }

    /** If this store prunes, drops every stored task that it was not asked for. Returns the bytes that were freed. */
    public long prune() throws IOException {
        if (!prunes) {
            return 0;
        }
        Map<Path, Set<HashCode>> wanted = new HashMap<>();
        used.forEach((origin, kept) -> wanted.put(folder.resolve(origin + ".log"), kept));
        long freed = 0;
        for (Path store : MoreFiles.listFiles(Objects.requireNonNull(folder.getParent()))) {
            if (String.valueOf(store.getFileName()).matches("tasks-\\d+") && Files.isDirectory(store)) {
                for (Path log : MoreFiles.listFiles(store)) {
                    freed += prune(log, wanted.get(log));
                }
            }
        }
        return freed;
    }

    private static long prune(Path log, @Nullable Set<HashCode> kept) throws IOException {
        if (!Files.isRegularFile(log)) {
            return 0;
        }
        long size = Files.size(log);
        if (kept == null) {
            Files.delete(log);
            return size;
        }
        TaskLog.retain(log, kept);
        return size - Files.size(log);
    }

    @Override
    public int batch() {
        return runner.batch();
    }

    @Override
    public void run(List<Task> tasks, Receiver receiver) {
        List<LocalDate> origins = tasks.stream().map(Task::origin).distinct().toList();
        for (int first = 0; first < origins.size(); first += MOST_OPEN) {
            try (Closer closer = Closer.create()) {
                Map<LocalDate, TaskLog> logs = new HashMap<>();
                for (LocalDate origin : origins.subList(first, Math.min(origins.size(), first + MOST_OPEN))) {
                    logs.put(origin, closer.register(new TaskLog(folder.resolve(origin + ".log"))));
                }
                run(tasks, logs, receiver);
            } catch (IOException failed) {
                throw new UncheckedIOException(failed);
            }
        }
    }

    private record Pending(int index, Task task, HashCode key, TaskLog log) {}

    private void run(List<Task> tasks, Map<LocalDate, TaskLog> logs, Receiver receiver) throws IOException {
        List<Pending> pending = new ArrayList<>();
        for (int i = 0; i < tasks.size(); i++) {
            Task task = tasks.get(i);
            TaskLog log = logs.get(task.origin());
            if (log != null) {
                HashCode key = keys.of(task);
                if (prunes) {
                    used.computeIfAbsent(task.origin(), origin -> new HashSet<>())
                            .add(key);
                }
                Optional<byte[]> stored = log.find(key);
                if (stored.isPresent()) {
                    reused++;
                    receiver.finished(i, new Decoder(stored.get()).forecasts());
                } else {
                    pending.add(new Pending(i, task, key, log));
                }
            }
        }
        if (!pending.isEmpty()) {
            runner.run(pending.stream().map(Pending::task).toList(), (index, result) -> {
                keep(pending.get(index), result);
                receiver.finished(pending.get(index).index(), result);
            });
        }
    }

    /** A failure may be of the moment, such as a time limit on a busy machine, so the next run tries again. */
    private static void keep(Pending task, List<Forecast> result) {
        if (result.stream().noneMatch(forecast -> forecast.status() == Forecast.Status.FAILED)) {
            try {
                task.log().add(task.key(), new Encoder().forecasts(result).bytes());
            } catch (IOException failed) {
                throw new UncheckedIOException(failed);
            }
        }
    }
}
