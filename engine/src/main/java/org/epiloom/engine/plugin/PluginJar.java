package org.epiloom.engine.plugin;

import com.google.common.hash.HashCode;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.Objects;
import java.util.Optional;
import org.epiloom.api.PluginProvider;
import org.jspecify.annotations.Nullable;

/**
 * Where some code came from.
 *
 * @param name the jar's file name
 * @param version the version in its manifest, or empty text
 * @param location the jar or folder of classes, if it is on a disk
 * @param digest the hash of the code, where that is not simply all the files at the location
 */
public record PluginJar(String name, String version, Optional<Path> location, Optional<HashCode> digest) {
    public static PluginJar of(PluginProvider provider) {
        return provider instanceof ForeignProvider foreign ? foreign.source() : holding(provider.getClass());
    }

    public static PluginJar holding(Class<?> type) {
        Optional<Path> location = locate(type.getProtectionDomain().getCodeSource());
        return new PluginJar(
                location.filter(Files::isRegularFile)
                        .map(jar -> String.valueOf(jar.getFileName()))
                        .orElse(type.getName()),
                Objects.requireNonNullElse(type.getPackage().getImplementationVersion(), ""),
                location,
                Optional.empty());
    }

    private static Optional<Path> locate(@Nullable CodeSource source) {
        if (source == null
                || source.getLocation() == null
                || !source.getLocation().getProtocol().equals("file")) {
            return Optional.empty();
        }
        try {
            return Optional.of(Path.of(source.getLocation().toURI()));
        } catch (URISyntaxException unescaped) {
            return Optional.of(Path.of(source.getLocation().getPath()));
        }
    }
}
