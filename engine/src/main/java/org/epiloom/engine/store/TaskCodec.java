package org.epiloom.engine.store;

import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.codec.Decoder;
import org.epiloom.engine.codec.Encoder;
import org.epiloom.engine.task.ForecastArchive;
import org.epiloom.engine.task.Task;

/** A task as bytes, for its key in the store and for other machines. */
public final class TaskCodec {
    private TaskCodec() {}

    public static Encoder write(Task task, Encoder out) {
        out.text(task.stage().name())
                .text(task.model())
                .date(task.origin())
                .each(task.regions(), out::text)
                .flag(task.wantsCurves());
        out.count(task.share().fanOut())
                .count(task.share().part())
                .forecasts(task.share().fits())
                .forecasts(task.share().parts());
        ForecastArchive record = task.record();
        out.each(record.models(), out::text).each(record.earlierOrigins(), out::date);
        return out.each(new TreeMap<>(record.forecasts()), (model, byOrigin) -> out.text(model)
                .each(new TreeMap<>(byOrigin), (origin, byRegion) -> out.date(origin)
                        .forecasts(byRegion.values())));
    }

    public static Task read(Decoder in) {
        Task.Stage stage = Task.Stage.valueOf(in.text());
        String model = in.text();
        LocalDate origin = in.date();
        List<String> regions = in.list(in::text);
        boolean wantsCurves = in.flag();
        Task.Share share = new Task.Share(in.count(), in.count(), in.forecasts(), in.forecasts());
        return new Task(
                stage,
                model,
                origin,
                regions,
                wantsCurves,
                new ForecastArchive(in.list(in::text), in.list(in::date), recorded(in)),
                share);
    }

    private static Map<String, Map<LocalDate, Map<String, Forecast>>> recorded(Decoder in) {
        Map<String, Map<LocalDate, Map<String, Forecast>>> byModel = new LinkedHashMap<>();
        in.repeat(() -> {
            Map<LocalDate, Map<String, Forecast>> byOrigin = new TreeMap<>();
            byModel.put(in.text(), byOrigin);
            in.repeat(() -> {
                Map<String, Forecast> byRegion = new LinkedHashMap<>();
                byOrigin.put(in.date(), byRegion);
                in.forecasts().forEach(forecast -> byRegion.put(forecast.region(), forecast));
            });
        });
        return byModel;
    }
}
