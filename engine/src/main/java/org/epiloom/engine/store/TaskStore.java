package org.epiloom.engine.store;

import com.google.common.hash.HashCode;
import com.google.common.io.Closer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.codec.Decoder;
import org.epiloom.engine.codec.Encoder;
import org.epiloom.engine.study.Study;
import org.epiloom.engine.task.Task;
import org.epiloom.engine.task.TaskRunner;

/** Answers tasks from a folder where it can, has the others run, and keeps each result as soon as it is there. */
public final class TaskStore implements TaskRunner {
    /** A release that changes the records uses another name, and leaves this folder to the release that wrote it. */
    private static final String FORMAT = "tasks-2";

    /** Each origin has a log, and only so many are open at once. */
    private static final int MOST_OPEN = 64;

    private final Path folder;
    private final TaskKeys keys;
    private final TaskRunner runner;
    private long reused;

    public TaskStore(Path parent, Study study, TaskRunner runner) throws IOException {
        this.folder = Files.createDirectories(parent.resolve(FORMAT));
        this.keys = new TaskKeys(study);
        this.runner = runner;
    }

    /** Returns how many tasks did not have to be run. */
    public long reused() {
        return reused;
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
