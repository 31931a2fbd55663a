package org.epiloom.engine.plugin;

import org.epiloom.api.Description;
import org.epiloom.api.Plugin;

/** A plugin and the jar that offered it. */
public record Installed<T>(Plugin<T> plugin, PluginJar jar) {
    public Description description() {
        return plugin.description();
    }
}
