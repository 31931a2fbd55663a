package org.epiloom.engine.codec;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collection;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.epiloom.api.model.Finding;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.task.ForecastArchive;
import org.epiloom.engine.task.Task;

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

    public Encoder task(Task task) {
        text(task.stage().name())
                .text(task.model())
                .date(task.origin())
                .each(task.regions(), this::text)
                .flag(task.wantsCurves());
        ForecastArchive record = task.record();
        each(record.models(), this::text).each(record.earlierOrigins(), this::date);
        return each(new TreeMap<>(record.forecasts()), (model, byOrigin) -> text(model)
                .each(new TreeMap<>(byOrigin), (origin, byRegion) -> date(origin)
                        .forecasts(byRegion.values())));
    }

    public Encoder forecasts(Collection<Forecast> forecasts) {
        return each(forecasts, this::forecast);
    }

    private void forecast(Forecast forecast) {
        text(forecast.region()).text(forecast.status().name()).flag(forecast.isPartial());
        number(forecast.loss()).count(forecast.evaluations());
        numbers(IntStream.rangeClosed(1, forecast.horizon())
                .mapToDouble(forecast::point)
                .toArray());
        // What an uncertainty method adds has quantiles and no points.
        count(forecast.quantileHorizon());
        IntStream.rangeClosed(1, forecast.quantileHorizon()).forEach(horizon -> numbers(forecast.quantiles(horizon)));
        each(forecast.curveNames(), series -> text(series)
                .numbers(forecast.curve(series))
                .each(forecast.bands(series), (level, band) -> number(level).numbers(band)));
        each(forecast.estimates(), estimate -> text(estimate.parameter())
                .number(estimate.value())
                .number(estimate.lower())
                .number(estimate.upper())
                .text(estimate.note()));
        each(forecast.findings(), (name, finding) -> text(name).finding(finding));
        each(forecast.notes(), this::text);
        each(forecast.whatIfs(), (name, outcome) -> text(name).forecast(outcome));
    }

    private void finding(Finding finding) {
        if (finding instanceof Finding.Quantity quantity) {
            count(Decoder.QUANTITY).number(quantity.value());
        } else if (finding instanceof Finding.Day day) {
            count(Decoder.DAY).date(day.value());
        } else if (finding instanceof Finding.Remark remark) {
            count(Decoder.REMARK).text(remark.value());
        }
    }

    private ByteBuffer room(int bytes) {
        if (buffer.remaining() < bytes) {
            buffer = ByteBuffer.allocate(Math.max(buffer.position() + bytes, 2 * buffer.capacity()))
                    .put(buffer.flip());
        }
        return buffer;
    }
}
