package org.epiloom.data.input;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Lists folders. */
public final class Folders {
    private Folders() {}

    /** Returns the files at any depth below a folder, sorted, less hidden ones. */
    public static List<Path> filesBelow(Path folder) {
        try (Stream<Path> paths = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            return paths.filter(path -> Files.isRegularFile(path) && !isHidden(folder.relativize(path)))
                    .sorted()
                    .toList();
        } catch (IOException failure) {
            throw FileFaults.unreadable(folder.toString(), failure);
        } catch (UncheckedIOException failure) {
            throw FileFaults.unreadable(folder.toString(), Objects.requireNonNull(failure.getCause()));
        }
    }

    /** Returns a file alone, or the files below a folder. */
    static List<Path> filesAt(Path path) {
        return Files.isDirectory(path) ? filesBelow(path) : List.of(path);
    }

    private static boolean isHidden(Path relative) {
        return IntStream.range(0, relative.getNameCount())
                .anyMatch(i -> relative.getName(i).toString().startsWith("."));
    }
}
