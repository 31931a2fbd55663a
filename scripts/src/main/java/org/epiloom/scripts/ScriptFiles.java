package org.epiloom.scripts;

import com.google.common.hash.HashCode;
import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * The files that make up a plugin, as they were when it was loaded. They key its stored results and go to a cluster.
 *
 * @param hashes each file's hash, by its path from the folder
 */
record ScriptFiles(Path folder, SortedMap<String, HashCode> hashes) {
    /** A folder with one of these is a Python environment or a run's results. */
    private static final List<String> MARKS = List.of("pyvenv.cfg", "conda-meta", ".epiloom");

    static ScriptFiles below(Path folder) throws IOException {
        SortedMap<String, HashCode> hashes = new TreeMap<>();
        Files.walkFileTree(
                folder, EnumSet.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
                    @Override
                    public FileVisitResult preVisitDirectory(Path inner, BasicFileAttributes attributes) {
                        return inner.equals(folder) || isPart(inner)
                                ? FileVisitResult.CONTINUE
                                : FileVisitResult.SKIP_SUBTREE;
                    }

                    @Override
                    public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) throws IOException {
                        // R runs its profile, so that is code. Other hidden files may hold passwords.
                        if (attributes.isRegularFile() && (!isHidden(file) || file.endsWith(".Rprofile"))) {
                            hashes.put(name(folder, file), hash(file));
                        }
                        return FileVisitResult.CONTINUE;
                    }

                    @Override
                    public FileVisitResult visitFileFailed(Path file, IOException fault) throws IOException {
                        if (fault instanceof FileSystemLoopException || isHidden(file)) {
                            return FileVisitResult.CONTINUE;
                        }
                        throw fault;
                    }
                });
        return new ScriptFiles(folder, hashes);
    }

    static String name(Path folder, Path file) {
        return folder.relativize(file).toString().replace(folder.getFileSystem().getSeparator(), "/");
    }

    private static boolean isPart(Path inner) {
        return !isHidden(inner)
                && Stream.of("__pycache__", "renv/library", "renv/staging").noneMatch(inner::endsWith)
                && MARKS.stream().noneMatch(mark -> Files.exists(inner.resolve(mark)));
    }

    private static boolean isHidden(Path path) {
        return String.valueOf(path.getFileName()).startsWith(".");
    }

    private static HashCode hash(Path file) throws IOException {
        return MoreFiles.asByteSource(file).hash(Hashing.sha256());
    }

    /** Returns the hash of all names and contents, and of the shim that runs them. */
    HashCode digest(Language language) {
        Hasher hasher = Hashing.sha256().newHasher();
        hashes.forEach((name, hash) ->
                hasher.putString(name + '\0', StandardCharsets.UTF_8).putBytes(hash.asBytes()));
        language.shim().forEach(file -> hasher.putString(language.shimSource(file), StandardCharsets.UTF_8));
        return hasher.hash();
    }

    /** Returns a file of the script's kind that has changed since. Others are let be, as a script may keep a log. */
    Optional<String> changedSource(String script) throws IOException {
        String kind = MoreFiles.getFileExtension(Path.of(script));
        for (Map.Entry<String, HashCode> entry : hashes.entrySet()) {
            Path file = folder.resolve(entry.getKey());
            if (MoreFiles.getFileExtension(file).equalsIgnoreCase(kind)
                    && !(Files.exists(file) && hash(file).equals(entry.getValue()))) {
                return Optional.of(entry.getKey());
            }
        }
        return Optional.empty();
    }
}
