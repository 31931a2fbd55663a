package org.epiloom.engine.task;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.epiloom.api.model.Forecast;

/** Somewhere to run tasks: this machine's threads, a store of finished ones, or a cluster. */
@FunctionalInterface
public interface TaskRunner extends Closeable {
    /** Runs the tasks in any order. The receiver is called once for each, perhaps from several threads at once. */
    void run(List<Task> tasks, Receiver receiver);

    /** Returns how many fits of one region are worth handing over at once. Memory grows with it. */
    default int batch() {
        return 8000;
    }

    /** Gives back whatever the runner holds, such as a cluster's cores. */
    @Override
    default void close() throws IOException {}

    /** Takes each result as soon as it is there. */
    @FunctionalInterface
    interface Receiver {
        void finished(int index, List<Forecast> result);
    }
}
