package org.epiloom.engine.store;

import com.google.common.base.Splitter;
import com.google.common.hash.HashCode;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.UUID;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import java.util.stream.Stream;
import org.epiloom.engine.plugin.ForeignProvider;
import org.epiloom.engine.plugin.Installed;
import org.epiloom.engine.plugin.OutsideJar;
import org.epiloom.engine.plugin.PluginJar;

/** Hashes the code that a result depends on. Code that cannot be read may have changed, so its hash never repeats. */
final class CodeHashes {
    private final Map<Path, byte[]> jars = new HashMap<>();
    private final Map<ClassLoader, byte[]> classPaths = new HashMap<>();

    byte[] of(PluginJar jar) {
        return jar.digest()
                .map(HashCode::asBytes)
                .or(() -> jar.location().map(path -> jars.computeIfAbsent(path, CodeHashes::hash)))
                .orElseGet(CodeHashes::unrepeatable);
    }

    /** A plugin from a program's class path can call anything on that path, so all of it counts as its libraries. */
    byte[] librariesOf(Installed<?> plugin) {
        return plugin.isBuiltIn()
                        || OutsideJar.holds(plugin.provider())
                        || ForeignProvider.class.isAssignableFrom(plugin.provider())
                ? new byte[0]
                : classPaths.computeIfAbsent(plugin.provider().getClassLoader(), CodeHashes::hash);
    }

    private static byte[] hash(Path jarOrFolder) {
        Hasher hasher = Hashing.sha256().newHasher();
        try (Stream<Path> files = Files.walk(jarOrFolder.toRealPath())) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                hasher.putLong(Files.size(file)).putBytes(Files.readAllBytes(file));
            }
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
        return hasher.hash().asBytes();
    }

    private static byte[] hash(ClassLoader innermost) {
        Hasher hasher = Hashing.sha256().newHasher();
        Set<Path> seen = new HashSet<>();
        try {
            for (ClassLoader loader = innermost;
                    loader != null && loader != ClassLoader.getPlatformClassLoader();
                    loader = loader.getParent()) {
                for (Path entry : entries(loader)) {
                    add(entry, hasher, seen);
                }
            }
        } catch (IOException | URISyntaxException | IllegalArgumentException unreadable) {
            return unrepeatable();
        }
        return hasher.hash().asBytes();
    }

    private static List<Path> entries(ClassLoader loader) throws IOException, URISyntaxException {
        List<Path> entries = new ArrayList<>();
        if (loader instanceof URLClassLoader listed) {
            for (URL url : listed.getURLs()) {
                entries.add(local(url.toURI()));
            }
        } else if (loader == ClassLoader.getSystemClassLoader()) {
            for (String property : List.of("java.class.path", "jdk.module.path")) {
                Splitter.on(File.pathSeparatorChar)
                        .omitEmptyStrings()
                        .split(System.getProperty(property, ""))
                        .forEach(entry -> entries.add(Path.of(entry)));
            }
        } else {
            throw new IOException("cannot list what " + loader + " loads");
        }
        return entries;
    }

    private static Path local(URI address) throws IOException {
        if (!"file".equals(address.getScheme())) {
            throw new IOException(address + " is no file");
        }
        return Path.of(address);
    }

    private static void add(Path entry, Hasher hasher, Set<Path> seen) throws IOException, URISyntaxException {
        if (!Files.exists(entry) || !seen.add(entry.toRealPath())) {
            return;
        }
        if (Files.isDirectory(entry)) {
            for (Path file : filesUnder(entry)) {
                hasher.putUnencodedChars(entry.relativize(file).toString());
                // A class path often holds the working folder, whose data can be too large to read for this.
                if (file.toString().endsWith(".class")) {
                    hasher.putBytes(Files.readAllBytes(file));
                } else {
                    hasher.putLong(Files.size(file))
                            .putUnencodedChars(Files.getLastModifiedTime(file).toString());
                }
            }
            return;
        }
        try (JarFile jar = new JarFile(entry.toFile(), false)) {
            // The index has each file's checksum, which spares reading hundreds of megabytes.
            for (JarEntry file : Collections.list(jar.entries())) {
                hasher.putUnencodedChars(file.getName()).putLong(file.getSize()).putLong(file.getCrc());
            }
            Manifest manifest = jar.getManifest();
            String further =
                    manifest == null ? null : manifest.getMainAttributes().getValue(Attributes.Name.CLASS_PATH);
            for (String name : Splitter.on(' ').omitEmptyStrings().split(further == null ? "" : further)) {
                add(local(entry.toUri().resolve(new URI(name))), hasher, seen);
            }
        }
    }

    /** Results are left out, since every run changes them. */
    private static SortedSet<Path> filesUnder(Path folder) throws IOException {
        SortedSet<Path> files = new TreeSet<>();
        Files.walkFileTree(folder, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path inner, BasicFileAttributes attributes) {
                return !inner.equals(folder) && Files.exists(inner.resolve(".epiloom"))
                        ? FileVisitResult.SKIP_SUBTREE
                        : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                files.add(file);
                return FileVisitResult.CONTINUE;
            }
        });
        return files;
    }

    private static byte[] unrepeatable() {
        return UUID.randomUUID().toString().getBytes(StandardCharsets.UTF_8);
    }
}
