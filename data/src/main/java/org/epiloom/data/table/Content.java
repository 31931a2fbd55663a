package org.epiloom.data.table;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Position;

/**
 * A file's bytes, unpacked if it is gzipped.
 *
 * @param name the file's name, for messages
 */
record Content(Path path, String name) {
    static final long LARGEST_BYTES = 2L << 30;
    static final int BUFFER_BYTES = 1 << 16;

    InputStream open() throws IOException {
        InputStream in = new BufferedInputStream(Files.newInputStream(path), BUFFER_BYTES);
        try {
            in.mark(2);
            boolean gzipped = in.read() == 0x1f && in.read() == 0x8b;
            in.reset();
            return gzipped ? new GZIPInputStream(in, BUFFER_BYTES) : in;
        } catch (IOException failure) {
            in.close();
            throw failure;
        }
    }

    byte[] start() throws IOException {
        try (InputStream in = open()) {
            return in.readNBytes(BUFFER_BYTES);
        }
    }

    void requireWithinLimit(long bytes) {
        if (bytes > LARGEST_BYTES) {
            throw refusal("the file holds more than the limit of 2 GB of data after decompression");
        }
    }

    InvalidInputException refusal(String cause) {
        return new InvalidInputException(Position.of(name), cause);
    }
}
