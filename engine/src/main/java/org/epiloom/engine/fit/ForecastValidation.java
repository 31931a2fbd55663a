package org.epiloom.engine.fit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.epiloom.api.data.History;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.Setting;
import org.epiloom.engine.trajectory.Trajectories;

/** Checks what a plugin returns, so that nothing malformed reaches the scores or the files. */
public final class ForecastValidation {
    private ForecastValidation() {}

    public static Forecast failed(String region, String cause) {
        return Forecast.of(region).status(Forecast.Status.FAILED).note(cause).build();
    }

    /** Returns exactly one forecast for each region, in the history's order. */
    public static List<Forecast> inOrder(History history, List<Forecast> given) {
        Map<String, Forecast> byRegion = new HashMap<>();
        given.forEach(forecast -> byRegion.put(forecast.region(), forecast));
        return history.regions().stream()
                .map(region -> Objects.requireNonNullElseGet(
                        byRegion.get(region.name()),
                        () -> failed(region.name(), "the model returned no forecast for this region")))
                .toList();
    }

    /** Returns the forecast, or the record of its failure if it has holes or the wrong shape. */
    public static Forecast vetted(Forecast forecast, Setting setting) {
        return !forecast.isMade()
                ? forecast
                : Trajectories.fault(forecast, setting)
                        .map(fault -> failed(forecast.region(), fault))
                        .orElseGet(() -> withSoundQuantiles(Trajectories.summarised(forecast, setting), setting));
    }

    private static Forecast withSoundQuantiles(Forecast forecast, Setting setting) {
        if (setting.target().isEmpty() || (setting.signals().isEmpty() && forecast.horizon() == 0)) {
            return forecast;
        }
        if (forecast.horizon() != setting.horizon()) {
            return failed(
                    forecast.region(),
                    "the model returned " + forecast.horizon() + " points for a horizon of " + setting.horizon());
        }
        double[][] quantiles = new double[setting.horizon()][];
        boolean crossed = false;
        for (int horizon = 1; horizon <= setting.horizon(); horizon++) {
            double point = forecast.point(horizon);
            if (Double.isInfinite(point) || (Double.isNaN(point) && !forecast.isPartial())) {
                return failed(forecast.region(), "the model returned " + point + " at horizon " + horizon);
            }
            double[] given = forecast.quantiles(horizon);
            if (given.length > 0 && !areSound(given, setting)) {
                return failed(
                        forecast.region(),
                        "the model did not return " + setting.levels().size() + " finite quantiles at horizon "
                                + horizon);
            }
            quantiles[horizon - 1] = given.clone();
            Arrays.sort(quantiles[horizon - 1]);
            crossed |= !Arrays.equals(given, quantiles[horizon - 1]);
        }
        return crossed
                ? forecast.toBuilder()
                        .quantiles(quantiles)
                        .note("its quantiles crossed, and were sorted")
                        .build()
                : forecast;
    }

    public static boolean areSound(double[] quantiles, Setting setting) {
        return quantiles.length == setting.levels().size()
                && Arrays.stream(quantiles).allMatch(Double::isFinite);
    }
}
