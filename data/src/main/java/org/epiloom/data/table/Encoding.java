package org.epiloom.data.table;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Pattern;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;

/** Tells how a text file is encoded, by its mark or else by all of its bytes. */
final class Encoding {
    private static final Charset WINDOWS = Charset.forName("windows-1252");

    /**
     * Bytes that Windows-1252 lacks, a UTF-8 sequence, more accented letters in a row than its languages have, or three
     * characters of Shift JIS.
     */
    private static final Pattern NOT_WESTERN =
            Pattern.compile("[\\x81\\x8d\\x8f\\x90\\x9d]|[\\xc2-\\xc5\\xd0\\xd1][\\x80-\\xbf]"
                    + "|[\\xe2-\\xef][\\x80-\\xbf]{2}|([\\xa1-\\xff])(?!\\1)[\\xa1-\\xff]{4}"
                    + "|([\\x82-\\x9f][\\x40-\\xfc]){3}");

    private Encoding() {}

    static Charset read(Node name) {
        try {
            return Charset.forName(name.asText());
        } catch (IllegalArgumentException unknown) {
            throw new InvalidInputException(
                    name.position(),
                    "unknown encoding '" + name.asText() + "'. Examples: utf-8, windows-1250, shift_jis, gb18030");
        }
    }

    /** Reads the whole file once, so one that is too large or damaged is refused before any of it is kept. */
    static Charset of(Content content, Optional<Charset> given, Problems problems) throws IOException {
        byte[] start = content.start();
        Optional<Charset> known = marked(start).or(() -> given).or(() -> unmarkedUtf16(start));
        Charset charset = known.orElse(StandardCharsets.UTF_8);
        boolean plain = isAscii(content);
        if (known.isEmpty() && new String(start, WINDOWS).indexOf('\0') >= 0) {
            throw content.refusal("the file is not text. Save the table as CSV or xlsx");
        }
        int badLine = plain && known.isEmpty() ? 0 : firstBadLine(content, charset);
        if (badLine == 0) {
            return charset;
        }
        Position position = new Position(content.name(), badLine, 0);
        if (known.isPresent() || !seemsWestern(content)) {
            throw new InvalidInputException(
                    position, "this line is not " + charset + " text. Save the file as UTF-8, or set encoding");
        }
        problems.warning(
                position,
                "this line is not UTF-8, so the file was read as Windows-1252. If names look wrong, set encoding");
        return WINDOWS;
    }

    private static Optional<Charset> marked(byte[] start) {
        String hex = HexFormat.of().formatHex(start, 0, Math.min(4, start.length));
        if (hex.equals("fffe0000") || hex.equals("0000feff")) {
            return Optional.of(Charset.forName("UTF-32"));
        }
        if (hex.startsWith("fffe") || hex.startsWith("feff")) {
            return Optional.of(StandardCharsets.UTF_16);
        }
        return hex.startsWith("efbbbf") ? Optional.of(StandardCharsets.UTF_8) : Optional.empty();
    }

    /** Digits and separators make every second byte of a UTF-16 table zero. */
    private static Optional<Charset> unmarkedUtf16(byte[] start) {
        int[] zeros = new int[2];
        for (int i = 0; i < start.length; i++) {
            zeros[i % 2] += start[i] == 0 ? 1 : 0;
        }
        int most = Math.max(zeros[0], zeros[1]);
        if (most <= start.length / 4 || Math.min(zeros[0], zeros[1]) > most / 4) {
            return Optional.empty();
        }
        return Optional.of(most == zeros[0] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE);
    }

    private static boolean isAscii(Content content) throws IOException {
        content.requireWithinLimit(Files.size(content.path()));
        try (InputStream in = content.open()) {
            byte[] buffer = new byte[Content.BUFFER_BYTES];
            long size = 0;
            ByteBuffer words = ByteBuffer.wrap(buffer);
            long bits = 0;
            for (int read = in.read(buffer); read >= 0; read = in.read(buffer)) {
                size += read;
                content.requireWithinLimit(size);
                // Eight bytes at a time. Those left over from an earlier read have been seen already, and do no harm.
                for (int i = 0; i < read; i += Long.BYTES) {
                    bits |= words.getLong(i);
                }
            }
            return (bits & 0x8080808080808080L) == 0;
        }
    }

    /** Returns whether the text could be Windows-1252, with no sign of UTF-8 or of another script's code page. */
    private static boolean seemsWestern(Content content) throws IOException {
        try (Reader text = new InputStreamReader(content.open(), StandardCharsets.ISO_8859_1)) {
            char[] block = new char[Content.BUFFER_BYTES];
            for (int read = text.read(block); read >= 0; read = text.read(block)) {
                if (NOT_WESTERN.matcher(CharBuffer.wrap(block, 0, read)).find()) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Returns the first line that cannot be decoded, or 0. */
    private static int firstBadLine(Content content, Charset charset) throws IOException {
        CharsetDecoder decoder = charset.newDecoder();
        ByteBuffer bytes = ByteBuffer.allocate(Content.BUFFER_BYTES);
        CharBuffer chars = CharBuffer.allocate(2 * Content.BUFFER_BYTES);
        int line = 1;
        try (InputStream in = content.open()) {
            for (int read = 0; read >= 0; bytes.compact()) {
                read = in.read(bytes.array(), bytes.position(), bytes.remaining());
                bytes.position(bytes.position() + Math.max(read, 0)).flip();
                CoderResult result = decoder.decode(bytes, chars.clear(), read < 0);
                for (int i = 0; i < chars.position(); i++) {
                    line += chars.get(i) == '\n' ? 1 : 0;
                }
                if (result.isError()) {
                    return line;
                }
            }
        }
        return 0;
    }
}
