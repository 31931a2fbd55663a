package org.epiloom.runner.run;

/** Says that a cluster could not finish a run's tasks. Those that it did finish are kept. */
public final class ClusterException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public ClusterException(String message, Throwable cause) {
        super(message, cause);
    }
}
