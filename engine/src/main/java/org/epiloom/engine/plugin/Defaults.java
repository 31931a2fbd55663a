package org.epiloom.engine.plugin;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.Properties;
import java.util.stream.Stream;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;

/** The ids of the plugins that a scenario gets where it names none. */
public final class Defaults {
    private static final Properties IDS = load();

    private Defaults() {}

    /** Returns the id of the default integrator, fitter, loss or uncertainty method, for a message. */
    public static String of(Kind<?> kind) {
        return id(kind.key());
    }

    /** Returns the choice of that default. It is the built-in, even where a user's plugin has its id. */
    public static Node.Text choice(Kind<?> kind, Position position) {
        return new Node.Text(PluginRegistry.builtIn(of(kind)), position);
    }

    /** Returns the choice of the fitter that follows a drifting parameter, or of the loss that a filter gets. */
    public static Node.Text forFilters(Kind<?> kind, Position position) {
        return new Node.Text(PluginRegistry.builtIn(id("filter-" + kind.key())), position);
    }

    public static String baseline() {
        return id("baseline");
    }

    /** Returns the built-in that a model's own file declares, unless it says otherwise. */
    public static String ownModel() {
        return PluginRegistry.builtIn(id("own-model"));
    }

    /** Returns the model that a new scenario starts with, beside the baseline. */
    public static String firstModel() {
        return id("first-model");
    }

    public static List<String> metrics() {
        return Stream.of(id("metrics").split(",")).map(PluginRegistry::builtIn).toList();
    }

    private static String id(String key) {
        return Objects.requireNonNull(IDS.getProperty(key), key);
    }

    private static Properties load() {
        try (InputStream in = Objects.requireNonNull(Defaults.class.getResourceAsStream("defaults.properties"))) {
            Properties ids = new Properties();
            ids.load(in);
            return ids;
        } catch (IOException broken) {
            throw new UncheckedIOException(broken);
        }
    }
}
