package org.epiloom.engine.plugin;

import java.util.Map;
import java.util.Optional;

/** All installed plugins of one kind, by id. */
public record PluginRegistry<T>(Kind<T> kind, Map<String, Installed<T>> plugins) {
    public Optional<Installed<T>> find(String id) {
        return Optional.ofNullable(plugins.get(id));
    }
}
