package org.epiloom.data.input;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.List;

/** What shows that a file has changed, without reading it. */
record Stamp(Path file, long size, FileTime modified) {
    /** Returns the stamp of a file, or those of the files below a folder. */
    static List<Stamp> of(Path path) {
        return Folders.filesAt(path).stream().map(Stamp::ofFile).toList();
    }

    private static Stamp ofFile(Path file) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(file, BasicFileAttributes.class);
            return new Stamp(file, attributes.size(), attributes.lastModifiedTime());
        } catch (IOException failure) {
            throw FileFaults.unreadable(file.toString(), failure);
        }
    }
}
