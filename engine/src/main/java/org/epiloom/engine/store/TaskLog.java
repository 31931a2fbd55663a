package org.epiloom.engine.store;

import com.google.common.collect.Sets;
import com.google.common.hash.HashCode;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.zip.CRC32;

/**
 * An append-only file of results. A record is the length of its result, the task's key, the result, and a checksum of
 * key and result. Whatever follows the last whole record was cut off by a crash, and is dropped.
 */
final class TaskLog implements Closeable {
    private static final int KEY_BYTES = 32;
    private static final int FRAME_BYTES = KEY_BYTES + 2 * Integer.BYTES;

    private record Span(long offset, int length) {}

    private final Map<HashCode, Span> index = new HashMap<>();

    /** Unlike a channel, this is not closed when a thread that uses it is interrupted. */
    private final RandomAccessFile file;

    private long end;

    TaskLog(Path path) throws IOException {
        file = new RandomAccessFile(path.toFile(), "rw");
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(path), 1 << 16))) {
            long size = file.length();
            boolean whole = true;
            while (whole && size - end >= FRAME_BYTES) {
                whole = scan(in, size - end - FRAME_BYTES);
            }
            file.setLength(end);
        } catch (IOException unreadable) {
            file.close();
            throw unreadable;
        }
    }

    private boolean scan(DataInputStream in, long longest) throws IOException {
        int length = in.readInt();
        if (length < 0 || length > longest) {
            return false;
        }
        byte[] key = in.readNBytes(KEY_BYTES);
        boolean whole = checksum(key, in.readNBytes(length)) == in.readInt();
        if (whole) {
            note(HashCode.fromBytes(key), length);
        }
        return whole;
    }

    synchronized Optional<byte[]> find(HashCode key) throws IOException {
        Span span = index.get(key);
        if (span == null) {
            return Optional.empty();
        }
        byte[] result = new byte[span.length()];
        file.seek(span.offset());
        file.readFully(result);
        return Optional.of(result);
    }

    void add(HashCode key, byte[] result) throws IOException {
        ByteBuffer record = ByteBuffer.allocate(FRAME_BYTES + result.length);
        record.putInt(result.length).put(key.asBytes()).put(result).putInt(checksum(key.asBytes(), result));
        synchronized (this) {
            file.seek(end);
            file.write(record.array());
            note(key, result.length);
        }
    }

    /** Rewrites a log with only some of its results. A crash leaves it whole. */
    static void retain(Path path, Set<HashCode> keys) throws IOException {
        Path kept = path.resolveSibling(path.getFileName() + ".new");
        Files.deleteIfExists(kept);
        try (TaskLog log = new TaskLog(path)) {
            if (keys.containsAll(log.index.keySet())) {
                return;
            }
            try (TaskLog copy = new TaskLog(kept)) {
                for (HashCode key : Sets.intersection(log.index.keySet(), keys)) {
                    copy.add(key, log.find(key).orElseThrow());
                }
            }
        }
        Files.move(kept, path, StandardCopyOption.ATOMIC_MOVE);
    }

    private void note(HashCode key, int length) {
        index.put(key, new Span(end + Integer.BYTES + KEY_BYTES, length));
        end += FRAME_BYTES + length;
    }

    private static int checksum(byte[] key, byte[] result) {
        CRC32 checksum = new CRC32();
        checksum.update(key);
        checksum.update(result);
        return (int) checksum.getValue();
    }

    @Override
    public synchronized void close() throws IOException {
        file.close();
    }
}
