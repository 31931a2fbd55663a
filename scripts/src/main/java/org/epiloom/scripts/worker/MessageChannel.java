package org.epiloom.scripts.worker;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Sends and receives messages, as docs/script-protocol.md lays them out. They are binary since base R has no JSON, and
 * since numbers then arrive exactly. An interrupt ends any wait.
 */
final class MessageChannel {
    private static final int HEADER_BYTES = 3 * Integer.BYTES;
    private static final int MOST_FRAME_BYTES = 1 << 28;

    private final SocketChannel channel;
    private final InputStream in;

    MessageChannel(SocketChannel channel) {
        this.channel = channel;
        in = new BufferedInputStream(Channels.newInputStream(channel));
    }

    void send(List<Frame> message) throws IOException {
        List<byte[]> texts = message.stream().map(MessageChannel::text).toList();
        long size = Integer.BYTES;
        for (int i = 0; i < message.size(); i++) {
            size += HEADER_BYTES
                    + texts.get(i).length
                    + (long) Double.BYTES * message.get(i).numbers().length;
        }
        ByteBuffer out = ByteBuffer.allocate(Math.toIntExact(size)).order(ByteOrder.LITTLE_ENDIAN);
        out.putInt(message.size());
        for (int i = 0; i < message.size(); i++) {
            Frame frame = message.get(i);
            out.putInt(texts.get(i).length)
                    .putInt(frame.rows())
                    .putInt(frame.columns())
                    .put(texts.get(i));
            for (double number : frame.numbers()) {
                out.putDouble(number);
            }
        }
        out.flip();
        while (out.hasRemaining()) {
            channel.write(out);
        }
    }

    private static byte[] text(Frame frame) {
        return frame.words().stream()
                .map(word -> word.replace('\0', ' ') + '\0')
                .collect(Collectors.joining())
                .getBytes(StandardCharsets.UTF_8);
    }

    List<Frame> receive() throws IOException {
        List<Frame> message = new ArrayList<>();
        for (int left = read(Integer.BYTES).getInt(); left > 0; left--) {
            message.add(frame());
        }
        return message;
    }

    private Frame frame() throws IOException {
        ByteBuffer header = read(HEADER_BYTES);
        int textBytes = header.getInt();
        int rows = header.getInt();
        int columns = header.getInt();
        if (textBytes < 1
                || textBytes > MOST_FRAME_BYTES
                || rows < 0
                || columns < 0
                || (long) rows * Math.max(1, columns) > MOST_FRAME_BYTES / Double.BYTES) {
            throw new ProtocolException("a frame claims " + textBytes + " bytes of words and " + rows + " by " + columns
                    + " numbers. It needs a word, and its numbers may take 256 MB");
        }
        String text = new String(read(textBytes).array(), StandardCharsets.UTF_8);
        if (!text.endsWith("\0")) {
            throw new ProtocolException("a frame's last word does not end in a zero byte");
        }
        double[] numbers = new double[rows * columns];
        read(Double.BYTES * numbers.length).asDoubleBuffer().get(numbers);
        return new Frame(List.of(text.substring(0, text.length() - 1).split("\0", -1)), rows, columns, numbers);
    }

    ByteBuffer read(int count) throws IOException {
        byte[] bytes = in.readNBytes(count);
        if (bytes.length < count) {
            throw new EOFException();
        }
        return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    }
}
