package org.epiloom.engine.task;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.epiloom.api.model.Estimate;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.Setting;
import org.epiloom.engine.fit.ForecastValidation;

/** Merges what an uncertainty method adds into a point forecast. */
final class Intervals {
    private Intervals() {}

    static Forecast merge(Forecast forecast, Forecast addition, Setting setting) {
        Forecast.Builder merged = forecast.toBuilder();
        if (!addition.isMade()) {
            return merged.note("no intervals: " + String.join("; ", addition.notes()))
                    .build();
        }
        double[][] quantiles = new double[forecast.horizon()][];
        for (int horizon = 1; horizon <= forecast.horizon(); horizon++) {
            double[] given = addition.quantiles(horizon);
            boolean sound = ForecastValidation.areSound(given, setting) && !Double.isNaN(forecast.point(horizon));
            quantiles[horizon - 1] =
                    sound ? around(forecast.point(horizon), given, setting.levels()) : forecast.quantiles(horizon);
            merged.note(sound || given.length == 0 ? "" : "some intervals were not finite, and were left out");
        }
        Map<String, Estimate> estimates = new HashMap<>();
        forecast.estimates().forEach(estimate -> estimates.put(estimate.parameter(), estimate));
        for (Estimate added : addition.estimates()) {
            Estimate own = estimates.getOrDefault(added.parameter(), added);
            String note = Stream.of(own.note(), added.note())
                    .filter(text -> !text.isEmpty())
                    .distinct()
                    .collect(Collectors.joining("; "));
            merged.estimate(new Estimate(own.parameter(), own.value(), added.lower(), added.upper(), note));
        }
        addition.findings().forEach(merged::finding);
        addition.notes().forEach(merged::note);
        return merged.quantiles(quantiles).build();
    }

    /** The point stays the median, and the intervals stretch to hold it. */
    private static double[] around(double point, double[] quantiles, List<Double> levels) {
        Arrays.sort(quantiles);
        for (int i = 0; i < quantiles.length; i++) {
            double level = levels.get(i);
            quantiles[i] =
                    level < 0.5 ? Math.min(quantiles[i], point) : level > 0.5 ? Math.max(quantiles[i], point) : point;
        }
        return quantiles;
    }
}
