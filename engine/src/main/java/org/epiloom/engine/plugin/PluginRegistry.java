package org.epiloom.engine.plugin;

import java.util.Map;
import java.util.Optional;

/**
 * All installed plugins of one kind.
 *
 * @param plugins what each id means in a scenario
 * @param hidden the built-ins whose id a user's own plugin has taken
 */
public record PluginRegistry<T>(Kind<T> kind, Map<String, Installed<T>> plugins, Map<String, Installed<T>> hidden) {
    private static final String BUILT_IN = "epiloom/";

    /** Returns the name that means a built-in even where a user's plugin has its id. */
    public static String builtIn(String id) {
        return BUILT_IN + id;
    }

    /** Finds a plugin by its id, or by the name of a {@link #builtIn built-in}. */
    public Optional<Installed<T>> find(String name) {
        if (!name.startsWith(BUILT_IN)) {
            return Optional.ofNullable(plugins.get(name));
        }
        String id = name.substring(BUILT_IN.length());
        return Optional.ofNullable(hidden.getOrDefault(id, plugins.get(id)));
    }

    /** Returns the shortest name by which a scenario gets this plugin. */
    String nameOf(Installed<T> plugin) {
        String id = plugin.description().id();
        return plugin.isBuiltIn() && hidden.containsKey(id) ? builtIn(id) : id;
    }
}
