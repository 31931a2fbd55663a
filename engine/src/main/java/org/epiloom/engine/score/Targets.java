package org.epiloom.engine.score;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.score.Prediction;
import org.epiloom.engine.study.Dataset;
import org.epiloom.engine.study.Study;
import org.epiloom.engine.task.OriginResults;

/** One region's forecasts at one origin, lined up with what was reported in the end. */
final class Targets {
    private static final double[] NONE = {};

    private final Study study;
    private final LocalDate origin;
    private final Series truth;
    private final int originIndex;
    private final List<Forecast> forecasts;

    Targets(Study study, OriginResults results, int region) {
        Dataset data = study.data();
        this.study = study;
        origin = results.origin();
        truth = data.latest(data.regions().get(region))
                .signal(study.question().target())
                .orElse(Series.ofCounts());
        originIndex = data.period().between(data.firstDate(), origin);
        forecasts = results.forecasts().values().stream()
                .map(byRegion -> byRegion.get(region))
                .toList();
    }

    /** Returns each model's prediction at a horizon, with a point of NaN for none; or nothing if it is unreported. */
    Optional<List<Prediction>> forecast(int horizon, double[] levels) {
        double observed = reported(originIndex + horizon);
        if (Double.isNaN(observed)) {
            return Optional.empty();
        }
        List<Prediction> predictions = new ArrayList<>(forecasts.size());
        for (Forecast forecast : forecasts) {
            double[] quantiles = forecast.quantiles(horizon);
            double point = forecast.isMade() ? forecast.point(horizon) : Double.NaN;
            Prediction prediction = Prediction.of(observed, point);
            predictions.add(quantiles.length == 0 ? prediction : prediction.withQuantiles(levels, quantiles));
        }
        return Optional.of(predictions);
    }

    /** Returns the models' curves as predictions, for each reported period up to the origin that any of them covers. */
    Stream<List<Prediction>> fitted() {
        List<IntToDoubleFunction> curves =
                IntStream.range(0, forecasts.size()).mapToObj(this::curve).toList();
        return IntStream.rangeClosed(0, originIndex)
                .filter(index -> !Double.isNaN(reported(index)))
                .mapToObj(index -> curves.stream()
                        .map(curve -> Prediction.of(reported(index), curve.applyAsDouble(index)))
                        .toList())
                .filter(predictions -> predictions.stream().anyMatch(prediction -> !Double.isNaN(prediction.point())));
    }

    /** Returns a model's curve by the data's index. */
    private IntToDoubleFunction curve(int model) {
        Forecast forecast = forecasts.get(model);
        double[] curve = forecast.isMade() ? forecast.curve(study.question().target()) : NONE;
        int start = originIndex + 1 - study.models().get(model).training().size(study.data(), origin);
        return index -> index >= start && index - start < curve.length ? curve[index - start] : Double.NaN;
    }

    /** A negative count is a correction of earlier ones, and nothing that a model could forecast. */
    private double reported(int index) {
        double value = truth.value(index);
        return value < 0 && truth.kind() != Series.Kind.CURRENT ? Double.NaN : value;
    }
}
