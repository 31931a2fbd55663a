package org.epiloom.report.page;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.study.Study;
import org.epiloom.engine.task.OriginResults;

/** The point forecasts, two central intervals and notes of the regions and origins that get charts. */
final class Fans {
    private final Study study;
    private final ChartSelection selection;
    private final List<Double> edges;
    private final FitNotes notes = new FitNotes();

    /** By origin, model and region: the points, and then a curve for each edge. */
    private final List<List<List<List<double[]>>>> kept = new ArrayList<>();

    Fans(Study study, ChartSelection selection) {
        this.study = study;
        this.selection = selection;
        edges = edges(study.question().levels());
    }

    /** Returns the lower and upper level of the interval nearest to 95%, and then those of the one nearest to 50%. */
    static List<Double> edges(List<Double> levels) {
        List<List<Double>> intervals = levels.stream()
                .filter(lower -> lower < 0.5)
                .flatMap(lower -> levels.stream()
                        .filter(upper -> Math.abs(lower + upper - 1) < 1e-9)
                        .map(upper -> List.of(lower, upper)))
                .toList();
        return Stream.of(0.025, 0.25)
                .flatMap(
                        wanted -> intervals.stream()
                                .min(Comparator.comparingDouble(interval -> Math.abs(interval.get(0) - wanted)))
                                .stream())
                .distinct()
                .flatMap(List::stream)
                .toList();
    }

    void add(OriginResults results) {
        if (selection.origins().contains(results.origin())) {
            notes.add(results, selection.regions());
            kept.add(results.forecasts().values().stream()
                    .map(forecasts -> selection.regions().stream()
                            .map(region -> fan(forecasts.get(region)))
                            .toList())
                    .toList());
        }
    }

    private List<double[]> fan(Forecast forecast) {
        if (!forecast.isMade()) {
            return List.of();
        }
        List<double[]> fan = new ArrayList<>();
        fan.add(IntStream.rangeClosed(1, forecast.horizon())
                .mapToDouble(forecast::point)
                .toArray());
        List<double[]> quantiles = IntStream.rangeClosed(1, forecast.horizon())
                .mapToObj(forecast::quantiles)
                .toList();
        for (double edge : edges) {
            int level = study.question().levels().indexOf(edge);
            fan.add(quantiles.stream()
                    .mapToDouble(values -> values.length == 0 ? Double.NaN : values[level])
                    .toArray());
        }
        return fan;
    }

    void write(Json json) {
        notes.write(json);
        json.key("edges").list(edges, json::number);
        json.key("fans")
                .list(
                        kept,
                        byModel -> json.list(
                                byModel, byRegion -> json.list(byRegion, fan -> json.list(fan, json::numbers))));
    }
}
