package org.epiloom.engine.codec;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.epiloom.api.model.Forecast;

/** Writes the engine's values as bytes, for the store, for hashes and for other machines. {@link Decoder} reads them. */
public final class Encoder {
    private ByteBuffer buffer = ByteBuffer.allocate(1024);

    public byte[] bytes() {
        return Arrays.copyOf(buffer.array(), buffer.position());
    }

    public Encoder integer(long value) {
        room(Long.BYTES).putLong(value);
        return this;
    }

    public Encoder count(int value) {
        room(Integer.BYTES).putInt(value);
        return this;
    }

    public Encoder flag(boolean value) {
        room(1).put((byte) (value ? 1 : 0));
        return this;
    }

    public Encoder number(double value) {
        return integer(Double.doubleToLongBits(value));
    }

    public Encoder numbers(double[] values) {
        count(values.length);
        for (double value : values) {
            number(value);
        }
        return this;
    }

    public Encoder block(byte[] bytes) {
        count(bytes.length).room(bytes.length).put(bytes);
        return this;
    }

    public Encoder text(String text) {
        return block(text.getBytes(StandardCharsets.UTF_8));
    }

    public Encoder date(LocalDate date) {
        return integer(date.toEpochDay());
    }

    public <T> Encoder each(Collection<T> items, Consumer<T> writer) {
        count(items.size());
        items.forEach(writer);
        return this;
    }

    /** Writes a map's entries in its own order. */
    public <K, V> Encoder each(Map<K, V> entries, BiConsumer<K, V> writer) {
        count(entries.size());
        entries.forEach(writer);
        return this;
    }

    public Encoder table(double[][] rows) {
        return each(Arrays.asList(rows), this::numbers);
    }

    public Encoder forecasts(Collection<Forecast> forecasts) {
        return each(forecasts, forecast -> ForecastField.writeAll(forecast, this));
    }

    private ByteBuffer room(int bytes) {
        if (buffer.remaining() < bytes) {
            buffer = ByteBuffer.allocate(Math.max(buffer.position() + bytes, 2 * buffer.capacity()))
                    .put(buffer.flip());
        }
        return buffer;
    }
}
