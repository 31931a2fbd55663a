package org.epiloom.models.standard.ensemble;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.TrackRecord;
import org.epiloom.api.score.Prediction;

/**
 * One model's forecast for one region and origin.
 *
 * @param name the model's name in the scenario
 * @param forecast what it said
 */
record ComponentForecast(String name, Forecast forecast) {
    /** Returns the members that made a forecast. */
    static List<ComponentForecast> all(TrackRecord record, String region, LocalDate origin) {
        return record.models().stream()
                .flatMap(name -> record.forecast(name, region, origin).filter(Forecast::isMade).stream()
                        .map(forecast -> new ComponentForecast(name, forecast)))
                .toList();
    }

    boolean hasQuantiles() {
        return IntStream.rangeClosed(1, forecast.horizon()).anyMatch(horizon -> forecast.quantiles(horizon).length > 0);
    }

    /** Returns the point followed by any quantiles, or nothing if the horizon was left out. */
    double[] values(int horizon) {
        double point = forecast.point(horizon);
        return Double.isNaN(point)
                ? new double[0]
                : DoubleStream.concat(DoubleStream.of(point), Arrays.stream(forecast.quantiles(horizon)))
                        .toArray();
    }

    /** Returns twice the mean pinball loss (Bracher et al. 2021), which for a point alone is its absolute error. */
    double wis(int horizon, List<Double> levels, double observed) {
        double[] quantiles = forecast.quantiles(horizon);
        if (quantiles.length == 0) {
            return Math.abs(forecast.point(horizon) - observed);
        }
        return Prediction.of(observed, forecast.point(horizon))
                .withQuantiles(levels.stream().mapToDouble(Double::doubleValue).toArray(), quantiles)
                .weightedIntervalScore();
    }
}
