package org.epiloom.data.input;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/**
 * What a server said of a file's version, by which it can later tell whether that has changed (RFC 9110, section 13).
 * They are kept beside the copy, a line each. A header that was not given is empty.
 *
 * @param address where the file came from in the end. They mean nothing once a redirect leads elsewhere
 * @param sha256 the hash of the copy that they belong to
 */
record Validators(String address, String sha256, String entityTag, String lastModified) {
    static Validators of(URI address, HttpURLConnection answer, String sha256) {
        return new Validators(
                address.toString(),
                sha256,
                Objects.requireNonNullElse(answer.getHeaderField("ETag"), ""),
                Objects.requireNonNullElse(answer.getHeaderField("Last-Modified"), ""));
    }

    /** Returns those of a copy, if it is still as it was saved. */
    static Optional<Validators> of(Path copy) throws IOException {
        List<String> lines = Files.isRegularFile(copy) && Files.isRegularFile(beside(copy))
                ? Files.readAllLines(beside(copy))
                : List.of();
        return lines.size() == 4 && lines.get(1).equals(Sha256.of(copy))
                ? Optional.of(new Validators(lines.get(0), lines.get(1), lines.get(2), lines.get(3)))
                : Optional.empty();
    }

    void saveBeside(Path copy) throws IOException {
        Files.write(beside(copy), List.of(address, sha256, entityTag, lastModified));
    }

    private static Path beside(Path copy) {
        return copy.resolveSibling(copy.getFileName() + ".version");
    }

    /** Asks for the file only if it has changed, and returns whether that could be asked. */
    boolean ask(URI wanted, HttpURLConnection request) {
        if (!address.equals(wanted.toString()) || (entityTag + lastModified).isEmpty()) {
            return false;
        }
        if (entityTag.isEmpty()) {
            request.setRequestProperty("If-Modified-Since", lastModified);
        } else {
            request.setRequestProperty("If-None-Match", entityTag);
        }
        return true;
    }
}
