package org.epiloom.runner.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.epiloom.data.input.PluginJars;
import org.epiloom.engine.plugin.Catalog;
import picocli.CommandLine.Option;

/** Where outside plugins come from. Only the command line and the installation can say, never a scenario. */
final class PluginOptions {
    @Option(
            names = "--plugins",
            paramLabel = "DIR",
            description = "Also load the jars in this folder. They are trusted code. Repeatable.")
    private List<Path> folders = new ArrayList<>();

    /** Loads the plugins, and names each outside jar. */
    Catalog catalog(PrintWriter err) {
        Stream<Path> installed = Stream.ofNullable(System.getProperty("epiloom.home"))
                .map(home -> Path.of(home, "plugins"))
                .filter(Files::isDirectory);
        List<Path> jars =
                PluginJars.in(Stream.concat(installed, folders.stream()).toList());
        folders.stream()
                .filter(folder -> PluginJars.in(folder).isEmpty())
                .forEach(folder -> err.println(
                        "warning: there is no jar in " + folder + ". Maven puts a plugin's jar in the folder target"));
        jars.forEach(jar -> err.println("Loading the plugin " + jar));
        return Catalog.builtIn().withJars(jars);
    }
}
