package org.epiloom.data.input;

import com.google.common.hash.Hasher;
import com.google.common.hash.Hashing;
import com.google.common.io.MoreFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;

/** SHA-256 hashes, in lower-case hexadecimal. */
final class Sha256 {
    private Sha256() {}

    static String read(Node node) {
        if (!node.asText().matches("[0-9a-fA-F]{64}")) {
            throw new InvalidInputException(
                    node.position(), "a sha256 is 64 hexadecimal digits, but found '" + node.asText() + "'");
        }
        return node.asText().toLowerCase(Locale.ROOT);
    }

    static String of(String text) {
        return Hashing.sha256().hashString(text, StandardCharsets.UTF_8).toString();
    }

    /** Returns the hash of a file, or of the names and hashes of the files below a folder. */
    static String of(Path path) {
        if (Files.isDirectory(path)) {
            Hasher listing = Hashing.sha256().newHasher();
            for (Path file : Folders.filesBelow(path)) {
                String name = path.relativize(file).toString().replace('\\', '/');
                listing.putString(of(file) + "  " + name + "\n", StandardCharsets.UTF_8);
            }
            return listing.hash().toString();
        }
        try {
            return MoreFiles.asByteSource(path).hash(Hashing.sha256()).toString();
        } catch (IOException failure) {
            throw FileFaults.unreadable(path.toString(), failure);
        }
    }

    static String mismatch(String name, String found) {
        return name + " has the sha256 " + found
                + ", which is not the one given. If the file was meant to change, put that in the scenario";
    }
}
