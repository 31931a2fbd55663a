package org.epiloom.engine.codec;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.epiloom.api.model.Forecast;

/** Reads what an {@link Encoder} wrote, in the same order. */
public final class Decoder {
    private final ByteBuffer buffer;

    public Decoder(byte[] bytes) {
        buffer = ByteBuffer.wrap(bytes);
    }

    public int count() {
        return buffer.getInt();
    }

    public boolean flag() {
        return buffer.get() != 0;
    }

    public byte[] block() {
        byte[] bytes = new byte[count()];
        buffer.get(bytes);
        return bytes;
    }

    public String text() {
        return new String(block(), StandardCharsets.UTF_8);
    }

    public <T> List<T> list(Supplier<T> reader) {
        List<T> items = new ArrayList<>();
        repeat(() -> items.add(reader.get()));
        return items;
    }

    public List<Forecast> forecasts() {
        return list(() -> ForecastField.readAll(this));
    }

    public double number() {
        return buffer.getDouble();
    }

    public double[][] table() {
        return list(this::numbers).toArray(double[][]::new);
    }

    public LocalDate date() {
        return LocalDate.ofEpochDay(buffer.getLong());
    }

    public double[] numbers() {
        double[] values = new double[count()];
        Arrays.setAll(values, i -> buffer.getDouble());
        return values;
    }

    public void repeat(Runnable reader) {
        for (int left = count(); left > 0; left--) {
            reader.run();
        }
    }
}
