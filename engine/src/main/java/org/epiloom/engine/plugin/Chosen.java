package org.epiloom.engine.plugin;

import org.epiloom.api.option.Node;

/**
 * A plugin as one place in a scenario chose it.
 *
 * @param settings its id under {@code use}, and its options with their defaults filled in and their tables read
 */
public record Chosen<T>(T instance, Installed<T> installed, Node.Mapping settings) {
    public String id() {
        return installed.description().id();
    }
}
