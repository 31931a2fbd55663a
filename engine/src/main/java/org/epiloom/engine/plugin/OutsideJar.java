package org.epiloom.engine.plugin;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import org.epiloom.api.Plugin;
import org.epiloom.api.PluginProvider;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Position;

/** Loads one plugin jar apart from all others: it sees the JDK, the API and itself. */
public final class OutsideJar {
    private static final String SERVICE = "META-INF/services/" + PluginProvider.class.getName();

    private OutsideJar() {}

    /** Returns the jar's providers, each of which has been asked for all its plugins once. */
    public static List<PluginProvider> load(Path jar) {
        try {
            return Watchdog.of(Watchdog.USUAL_LIMIT).call("its provider", () -> providers(jar));
        } catch (PluginTimeoutException stuck) {
            throw refusal(jar, String.valueOf(stuck.getMessage()));
        }
    }

    /** Returns whether a class came from such a jar, which then holds all its libraries. */
    public static boolean holds(Class<?> type) {
        return type.getClassLoader() != null && type.getClassLoader().getParent() instanceof ApiOnly;
    }

    private static List<PluginProvider> providers(Path jar) {
        try {
            inspect(jar);
            ClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, new ApiOnly());
            List<PluginProvider> providers = new ArrayList<>();
            ServiceLoader.load(PluginProvider.class, loader).forEach(providers::add);
            if (providers.isEmpty()) {
                throw refusal(jar, "it offers no plugin: " + SERVICE + " must name its PluginProvider");
            }
            providers.forEach(provider ->
                    Kind.ALL.forEach(kind -> kind.offeredBy(provider).forEach(Plugin::description)));
            return providers;
        } catch (IOException unreadable) {
            throw refusal(jar, "it cannot be read as a jar: " + unreadable.getMessage());
        } catch (InvalidInputException refused) {
            throw refused.problems().get(0).position().equals(Position.NONE)
                    ? refusal(jar, String.valueOf(refused.getMessage()))
                    : refused;
        } catch (RuntimeException | Error broken) {
            InvalidInputException refusal = refusal(jar, explain(broken));
            refusal.initCause(broken);
            throw refusal;
        }
    }

    /** Stored results are keyed by the jar's bytes, so its code must all be inside it. */
    private static void inspect(Path jar) throws IOException {
        try (JarFile file = new JarFile(jar.toFile())) {
            Manifest manifest = file.getManifest();
            if (manifest != null && manifest.getMainAttributes().containsKey(Attributes.Name.CLASS_PATH)) {
                throw refusal(
                        jar,
                        "its manifest has a Class-Path. Put its libraries inside the jar, as maven-shade-plugin does");
            }
        }
    }

    private static String explain(Throwable broken) {
        Throwable cause = broken;
        while ((cause instanceof ServiceConfigurationError || cause instanceof ExceptionInInitializerError)
                && cause.getCause() != null) {
            cause = cause.getCause();
        }
        if (cause instanceof UnsupportedClassVersionError) {
            return "it was compiled for a newer Java than this one, which is "
                    + Runtime.version().feature();
        }
        return cause instanceof ServiceConfigurationError
                ? "the provider that " + SERVICE + " names cannot be made: " + cause.getMessage()
                : PluginFaults.explain(cause);
    }

    private static InvalidInputException refusal(Path jar, String cause) {
        return new InvalidInputException(Position.of(jar.toString()), "this plugin cannot be loaded: " + cause);
    }

    private static final class ApiOnly extends ClassLoader {
        ApiOnly() {
            super(ClassLoader.getPlatformClassLoader());
        }

        @Override
        protected Class<?> findClass(String name) throws ClassNotFoundException {
            if (name.startsWith(Plugin.class.getPackageName() + ".")) {
                return Class.forName(name, false, Plugin.class.getClassLoader());
            }
            throw new ClassNotFoundException(name);
        }
    }
}
