package org.epiloom.data.input;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Position;

/** Finds the jars of outside plugins. */
public final class PluginJars {
    private PluginJars() {}

    /** Returns the jars in some folders, each once. A jar may stand in place of a folder. */
    public static List<Path> in(List<Path> folders) {
        Map<Path, Path> jars = new LinkedHashMap<>();
        folders.stream()
                .flatMap(folder -> in(folder).stream())
                .forEach(jar -> jars.putIfAbsent(jar.toAbsolutePath().normalize(), jar));
        return List.copyOf(jars.values());
    }

    public static List<Path> in(Path folder) {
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
