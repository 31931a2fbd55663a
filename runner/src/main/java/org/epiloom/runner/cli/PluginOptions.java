package org.epiloom.runner.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.epiloom.engine.plugin.Catalog;
import org.epiloom.report.terminal.Terminal;
import org.epiloom.runner.scenario.OutsidePlugins;
import org.epiloom.scripts.ScriptPlugin;
import picocli.CommandLine.Option;

/** Where outside plugins come from. Only the command line and the installation can say, never a scenario. */
final class PluginOptions {
    @Option(
            names = "--plugins",
            paramLabel = "DIR",
            description =
                    "Also load the jars, or the models in Python or R, in this folder. They are trusted code. Repeatable.")
    private List<Path> folders = new ArrayList<>();

    /** Loads the plugins, and names each outside one. */
    Catalog catalog(PrintWriter err) {
        Stream<Path> installed = Stream.ofNullable(System.getProperty("epiloom.home"))
                .map(home -> Path.of(home, "plugins"))
                .filter(Files::isDirectory);
        List<Path> plugins =
                OutsidePlugins.in(Stream.concat(installed, folders.stream()).toList());
        folders.stream()
                .filter(folder -> OutsidePlugins.in(folder).isEmpty())
                .forEach(folder -> err.println("warning: there is no jar in " + folder
                        + ". Maven puts a plugin's jar in the folder target. A model in Python or R needs its "
                        + ScriptPlugin.MANIFEST));
        plugins.forEach(plugin -> err.println("Loading the plugin " + plugin));
        return OutsidePlugins.catalog(plugins, line -> Terminal.say(err, line));
    }
}
