package org.epiloom.scripts.worker;

/** A worker gave no answer. The message says why, in words for the model's author. */
public final class WorkerException extends Exception {
    private static final long serialVersionUID = 1L;

    public WorkerException(String message) {
        super(message);
    }

    public WorkerException(String message, Throwable cause) {
        super(message, cause);
    }
}
