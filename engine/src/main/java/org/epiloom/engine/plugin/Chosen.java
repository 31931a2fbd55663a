package org.epiloom.engine.plugin;

import org.epiloom.api.option.Node;

/**
 * A plugin as one place in a scenario chose it.
 *
 * @param settings its name under {@code use}, and its options with their defaults filled in and their tables read
 * @param rest the choice less the plugin's options. A reserved key must be read from here, since a plugin's own option
 *     of that name wins
 */
public record Chosen<T>(T instance, Installed<T> installed, Node.Mapping settings, Node.Mapping rest) {
    public String id() {
        return installed.description().id();
    }
}
