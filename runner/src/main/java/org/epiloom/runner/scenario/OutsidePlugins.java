package org.epiloom.runner.scenario;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.epiloom.data.input.FileFaults;
import org.epiloom.engine.plugin.Catalog;
import org.epiloom.scripts.ScriptPlugin;

/** Finds and loads a user's plugins: jars, and folders with a script and its manifest. */
public final class OutsidePlugins {
    private OutsidePlugins() {}

    /** Returns the plugins in some folders, each once. A plugin may stand in place of a folder. */
    public static List<Path> in(List<Path> folders) {
        Map<Path, Path> plugins = new LinkedHashMap<>();
        folders.stream()
                .flatMap(folder -> in(folder).stream())
                .forEach(plugin -> plugins.putIfAbsent(plugin.toAbsolutePath().normalize(), plugin));
        return List.copyOf(plugins.values());
    }

    public static List<Path> in(Path folder) {
        if (Files.isRegularFile(folder) || isScript(folder)) {
            return List.of(meant(folder));
        }
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.toString().endsWith(".jar") || isScript(file))
                    .sorted()
                    .toList();
        } catch (IOException unreadable) {
            throw new InvalidInputException(Position.of("--plugins"), FileFaults.explain(unreadable));
        }
    }

    /** Returns the plugin that a path means: a script or its manifest stands for their folder. */
    public static Path meant(Path given) {
        Path folder = Objects.requireNonNullElse(given.getParent(), Path.of("."));
        return Files.isRegularFile(given) && !given.toString().endsWith(".jar") && isScript(folder) ? folder : given;
    }

    public static boolean isScript(Path plugin) {
        return Files.isRegularFile(plugin.resolve(ScriptPlugin.MANIFEST));
    }

    /**
     * Returns the built-in plugins with these.
     *
     * @param printed takes each line that a script prints
     */
    public static Catalog catalog(List<Path> plugins, Consumer<String> printed) {
        Problems problems = new Problems();
        List<ScriptPlugin> scripts = new ArrayList<>();
        plugins.stream()
                .filter(OutsidePlugins::isScript)
                .forEach(folder -> problems.check(() -> scripts.add(script(folder, folder, printed))));
        Optional<Catalog> withJars = problems.attempt(() -> Catalog.builtIn()
                .withJars(plugins.stream().filter(plugin -> !isScript(plugin)).toList()));
        problems.throwIfAny();
        return scripts.isEmpty()
                ? withJars.orElseThrow()
                : withJars.orElseThrow().with(scripts);
    }

    /** Loads a script's folder, which is {@code home} itself or a copy of it. */
    public static ScriptPlugin script(Path folder, Path home, Consumer<String> printed) {
        Problems problems = new Problems();
        Node.Mapping manifest = ScenarioFile.read(folder.resolve(ScriptPlugin.MANIFEST), problems);
        problems.throwIfAny();
        try {
            return ScriptPlugin.load(folder, manifest, home, printed);
        } catch (IOException unreadable) {
            InvalidInputException refusal = new InvalidInputException(
                    Position.of(folder.toString()), "this plugin cannot be loaded: " + FileFaults.explain(unreadable));
            refusal.initCause(unreadable);
            throw refusal;
        }
    }
}
