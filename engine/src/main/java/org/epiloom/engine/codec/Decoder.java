package org.epiloom.engine.codec;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.epiloom.api.model.Estimate;
import org.epiloom.api.model.Finding;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.task.ForecastArchive;
import org.epiloom.engine.task.Task;

/** Reads what an {@link Encoder} wrote, in the same order. */
public final class Decoder {
    static final int QUANTITY = 0;
    static final int DAY = 1;
    static final int REMARK = 2;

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

    public Task task() {
        Task.Stage stage = Task.Stage.valueOf(text());
        return new Task(
                stage,
                text(),
                date(),
                list(this::text),
                flag(),
                new ForecastArchive(list(this::text), list(this::date), recorded()));
    }

    public List<Forecast> forecasts() {
        return list(this::forecast);
    }

    private Map<String, Map<LocalDate, Map<String, Forecast>>> recorded() {
        Map<String, Map<LocalDate, Map<String, Forecast>>> byModel = new LinkedHashMap<>();
        repeat(() -> {
            Map<LocalDate, Map<String, Forecast>> byOrigin = new TreeMap<>();
            byModel.put(text(), byOrigin);
            repeat(() -> {
                Map<String, Forecast> byRegion = new LinkedHashMap<>();
                byOrigin.put(date(), byRegion);
                forecasts().forEach(forecast -> byRegion.put(forecast.region(), forecast));
            });
        });
        return byModel;
    }

    private Forecast forecast() {
        Forecast.Builder forecast = Forecast.of(text()).status(Forecast.Status.valueOf(text()));
        if (flag()) {
            forecast.partial();
        }
        forecast.effort(buffer.getDouble(), count())
                .points(numbers())
                .quantiles(list(this::numbers).toArray(double[][]::new));
        repeat(() -> {
            String series = text();
            forecast.curve(series, numbers());
            repeat(() -> forecast.band(series, buffer.getDouble(), numbers()));
        });
        repeat(() -> forecast.estimate(
                new Estimate(text(), buffer.getDouble(), buffer.getDouble(), buffer.getDouble(), text())));
        repeat(() -> forecast.finding(text(), finding()));
        repeat(() -> forecast.note(text()));
        repeat(() -> forecast.whatIf(text(), forecast()));
        return forecast.build();
    }

    private Finding finding() {
        return switch (count()) {
            case QUANTITY -> new Finding.Quantity(buffer.getDouble());
            case DAY -> new Finding.Day(date());
            default -> new Finding.Remark(text());
        };
    }

    private LocalDate date() {
        return LocalDate.ofEpochDay(buffer.getLong());
    }

    private double[] numbers() {
        double[] values = new double[count()];
        Arrays.setAll(values, i -> buffer.getDouble());
        return values;
    }

    private void repeat(Runnable reader) {
        for (int left = count(); left > 0; left--) {
            reader.run();
        }
    }
}
