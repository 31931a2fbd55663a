package org.epiloom.data.input;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.jspecify.annotations.Nullable;

/** The files that a scenario names, on disk or at http(s) addresses, with a record of those it has found. */
public final class Inputs {
    private final Optional<Path> dataDir;
    private final DownloadCache cache;
    private final Map<Mention, Path> located = new LinkedHashMap<>();
    private final Map<Mention, Path> copies = new HashMap<>();
    private final Map<Path, String> hashes = new HashMap<>();
    private final Map<Path, List<Stamp>> stamps = new HashMap<>();
    private final Set<Path> pinned = new HashSet<>();

    /**
     * One place where a file is named. Two models' files may each name a {@code contacts.csv} of their own.
     *
     * @param name the file as it is written
     */
    public record Mention(String name, String position) {}

    /**
     * Starts with nothing found.
     *
     * @param dataDir a folder whose files stand in for addresses, so that nothing is downloaded
     */
    public Inputs(Optional<Path> dataDir, PrintWriter progress) {
        this(dataDir, new DownloadCache(System.getenv(), progress));
    }

    Inputs(Optional<Path> dataDir, DownloadCache cache) {
        this.dataDir = dataDir;
        this.cache = cache;
    }

    /** Returns inputs that were located on another machine, and copied to this one. */
    public static Inputs copies(Map<Mention, Path> copies) {
        Inputs inputs = new Inputs(Optional.empty(), new PrintWriter(Writer.nullWriter()));
        inputs.copies.putAll(copies);
        return inputs;
    }

    /** Returns the folder whose files stand in for addresses, if there is one. */
    public Optional<Path> dataDir() {
        return dataDir;
    }

    /** Returns whether a name is an http or https address. */
    public static boolean isAddress(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        return lower.startsWith("http://") || lower.startsWith("https://");
    }

    /** Returns the last part of a path or an address. */
    public static String fileName(String name) {
        return isAddress(name)
                ? Address.fileName(name)
                : name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    }

    /** Returns the file or folder that a node names, relative to the file in which the node stands. */
    public Path locate(Node file) {
        return locate(file, Optional.empty());
    }

    /** Returns the file that a node names, and refuses one whose hash is not the given one. */
    public Path locate(Node file, Optional<Node> sha256) {
        Mention mention = new Mention(file.asText(), file.position().toString());
        Path copy = copies.get(mention);
        if (copy != null) {
            return copy;
        }
        Optional<String> expected = sha256.map(Sha256::read);
        Path path = isAddress(file.asText()) ? remote(file, expected) : local(file);
        if (!Files.isDirectory(path)) {
            stamps.computeIfAbsent(path, Stamp::of);
        }
        if (expected.isPresent() && !expected.get().equals(hash(path))) {
            throw new InvalidInputException(sha256.get().position(), Sha256.mismatch(path.toString(), hash(path)));
        }
        located.put(mention, path);
        return path;
    }

    /** Returns the files to read below a located folder. It is walked only now, as most keys refuse a folder. */
    public List<Path> filesBelow(Path folder) {
        return stamps.computeIfAbsent(folder, Stamp::of).stream()
                .map(Stamp::file)
                .toList();
    }

    /**
     * Fixes the hashes of everything located, which must still be as it was found. A run does so once its inputs are
     * read, so that they may change while it goes on; the other commands never pay for hashing.
     */
    public void pin() {
        for (Path path : located.values()) {
            if (!pinned.contains(path)) {
                hash(path);
                if (stamps.containsKey(path) && !Stamp.of(path).equals(stamps.get(path))) {
                    throw new InvalidInputException(
                            Position.of(path.toString()),
                            "this changed after it was opened, so its hash cannot be recorded. Run again");
                }
                pinned.add(path);
            }
        }
    }

    /** Returns whether a file is one of those located, or lies below one. */
    public boolean includes(Path file) throws IOException {
        for (List<Stamp> found : stamps.values()) {
            for (Stamp stamp : found) {
                if (Files.isSameFile(stamp.file(), file)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Returns the SHA-256 of everything located, as it was read, by its name as written. */
    public Map<String, String> hashes() {
        pin();
        Map<String, String> byName = new TreeMap<>();
        located.forEach((mention, path) -> {
            boolean clash = !byName.getOrDefault(mention.name(), hash(path)).equals(hash(path));
            byName.put(clash ? mention.name() + " in " + mention.position() : mention.name(), hash(path));
        });
        return byName;
    }

    /** Returns everything located. */
    public Map<Mention, Path> located() {
        return new LinkedHashMap<>(located);
    }

    /** Returns the SHA-256 of a file or folder, which is worked out once. */
    public String hash(Path path) {
        return hashes.computeIfAbsent(path, Sha256::of);
    }

    private Path remote(Node file, Optional<String> sha256) {
        Address address = Address.of(file);
        if (dataDir.isPresent()) {
            return new DataFolder(dataDir.get()).copyOf(address, sha256, this::hash);
        }
        return cache.copyOf(address, sha256);
    }

    private static Path local(Node file) {
        String name = file.asText();
        try {
            Path origin = Path.of(file.position().file());
            Path folder = Files.isRegularFile(origin) ? origin.getParent() : null;
            Path path = resolve(folder, name);
            // A scenario written on Windows should run elsewhere too.
            Path found = Files.exists(path) ? path : resolve(folder, name.replace('\\', '/'));
            if (!Files.exists(found)) {
                throw new InvalidInputException(
                        file.position(),
                        name.contains("://")
                                ? "only http and https addresses can be downloaded, not '" + name + "'"
                                : "the file '" + name + "' was not found at " + path.toAbsolutePath());
            }
            return found;
        } catch (InvalidPathException invalid) {
            throw new InvalidInputException(file.position(), "'" + name + "' is no file name: " + invalid.getReason());
        }
    }

    private static Path resolve(@Nullable Path folder, String name) {
        if (name.startsWith("~/")) {
            return Path.of(System.getProperty("user.home"), name.substring(2));
        }
        return folder == null ? Path.of(name) : folder.resolve(name);
    }
}
