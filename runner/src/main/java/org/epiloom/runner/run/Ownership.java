package org.epiloom.runner.run;

import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Position;

/**
 * Which files of a results folder are as a run wrote them. The list has a line for each: its name, size and checksum.
 * Without the list, run.json gives names alone, which vouch for a file but cannot show an edit.
 */
final class Ownership {
    static final String FILE = "written";

    private final List<String> lines = new ArrayList<>();
    private final List<String> unproven = new ArrayList<>();

    private Ownership() {}

    /** Returns what stands in a folder under these names, and refuses a file that someone else wrote or changed. */
    static Ownership of(Path folder, List<String> names, Path list) throws IOException {
        List<String> listed = listed(folder, list);
        Ownership ours = new Ownership();
        for (String name : names) {
            Path file = folder.resolve(name);
            if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
                ours.claim(file, name, listed);
            }
        }
        return ours;
    }

    /** Returns the names of the files that an earlier run wrote. */
    static List<String> names(Path folder, Path list) throws IOException {
        return listed(folder, list).stream().map(line -> line.split(" ", 2)[0]).toList();
    }

    private static List<String> listed(Path folder, Path list) throws IOException {
        return Files.exists(list) ? Files.readAllLines(list) : RunRecord.files(folder);
    }

    private void claim(Path file, String name, List<String> listed) throws IOException {
        boolean isNamed = listed.stream().anyMatch(line -> line.equals(name) || line.startsWith(name + " "));
        if (!isNamed || !Files.isRegularFile(file)) {
            throw refusal(file, "Epiloom did not write this file");
        }
        String line = line(file);
        if (listed.contains(name)) {
            unproven.add(name);
        } else if (!listed.contains(line)) {
            throw refusal(file, "this file has changed since Epiloom wrote it");
        }
        lines.add(line);
    }

    private static InvalidInputException refusal(Path file, String cause) {
        return new InvalidInputException(
                Position.of(file.toString()),
                cause + ", and the run will not replace it. Move it, or choose another folder with --out");
    }

    /** Returns a file's line in the list. A checksum is enough to show an edit, and results can run to gigabytes. */
    static String line(Path file) throws IOException {
        return file.getFileName() + " " + Files.size(file) + " "
                + MoreFiles.asByteSource(file).hash(Hashing.crc32());
    }

    /** Returns the lines of the files that stand in the folder now. */
    List<String> lines() {
        return List.copyOf(lines);
    }

    /** Returns the files that are ours by name alone. */
    List<String> unproven() {
        return List.copyOf(unproven);
    }
}
