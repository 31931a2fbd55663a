package org.epiloom.engine.plugin;

import java.util.List;
import org.epiloom.api.Description;
import org.epiloom.api.Plugin;
import org.epiloom.api.PluginProvider;

/** A plugin, and the jar and provider that offered it. */
public record Installed<T>(Plugin<T> plugin, PluginJar jar, Class<? extends PluginProvider> provider) {
    private static final List<String> BUILT_IN_PACKAGES = List.of("org.epiloom.models.", "org.epiloom.numerics.");

    public Description description() {
        return plugin.description();
    }

    /** Returns whether the plugin comes with Epiloom. Any other is a user's own. */
    public boolean isBuiltIn() {
        return !OutsideJar.holds(provider) && BUILT_IN_PACKAGES.stream().anyMatch(provider.getName()::startsWith);
    }
}
