package org.epiloom.runner.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Position;
import org.epiloom.engine.plugin.Catalog;
import org.epiloom.runner.input.FileFaults;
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
        Map<Path, Path> jars = new LinkedHashMap<>();
        Stream<Path> installed = Stream.ofNullable(System.getProperty("epiloom.home"))
                .map(home -> Path.of(home, "plugins"))
                .filter(Files::isDirectory);
        Stream.concat(installed, folders.stream())
                .flatMap(folder -> jarsIn(folder).stream())
                .forEach(jar -> jars.putIfAbsent(jar.toAbsolutePath().normalize(), jar));
        jars.values().forEach(jar -> err.println("Loading the plugin " + jar));
        return Catalog.builtIn().withJars(List.copyOf(jars.values()));
    }

    private static List<Path> jarsIn(Path folder) {
        if (Files.isRegularFile(folder)) {
            return List.of(folder);
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(".jar"))
                    .sorted()
                    .toList();
        } catch (IOException unreadable) {
            throw new InvalidInputException(Position.of("--plugins"), FileFaults.explain(unreadable));
        }
    }
}
