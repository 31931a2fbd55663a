package org.epiloom.scripts.worker;

import java.io.IOException;
import java.nio.file.Path;

/** How a model's workers are started. */
@FunctionalInterface
public interface Launch {
    /**
     * Returns the command, with its folder and environment.
     *
     * @param scratch an empty folder, which is deleted when the worker has ended
     */
    ProcessBuilder prepare(Path scratch) throws IOException, WorkerException;
}
