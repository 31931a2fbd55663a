package org.epiloom.engine.plugin;

import org.epiloom.api.PluginProvider;

/** A provider whose plugins are not written in Java, and run in processes of their own. */
public interface ForeignProvider extends PluginProvider {
    /** Returns where the plugins' code came from, which is not the jar of the provider's class. */
    PluginJar source();

    /** Ends the processes that the plugins have started. A later fit starts new ones. */
    void endProcesses();
}
