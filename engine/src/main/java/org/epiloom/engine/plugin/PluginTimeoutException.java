package org.epiloom.engine.plugin;

/** A plugin did not return from a call that is no task, such as its factory or a metric's score. */
public final class PluginTimeoutException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    PluginTimeoutException(String message) {
        super(message);
    }
}
