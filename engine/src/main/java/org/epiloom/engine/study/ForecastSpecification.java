package org.epiloom.engine.study;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.epiloom.api.data.Period;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.Forecast;

/**
 * What a scenario asks of all its models alike.
 *
 * @param signals the data's signals; none in a simulation
 * @param target the signal on which models are compared; it may be empty text in a simulation
 * @param largestPopulation the population of the largest region, if any has one
 * @param samples how many whole trajectories are wanted of each forecast
 * @param draws how many times a simulation draws from its priors, if the scenario says
 * @param start the date at whose end t is 0, if a scenario with data gives one
 * @param writtenRegions the regions in the order in which the scenario itself names them; none if it doesn't
 */
public record ForecastSpecification(
        Period period,
        List<String> regions,
        Map<String, Series.Kind> signals,
        String target,
        int horizon,
        List<Double> levels,
        OptionalDouble largestPopulation,
        int samples,
        OptionalInt draws,
        Optional<LocalDate> start,
        List<String> writtenRegions) {
    /** The forecast hubs' 23 levels. */
    public static final List<Double> HUB_LEVELS = List.of(
            0.01, 0.025, 0.05, 0.1, 0.15, 0.2, 0.25, 0.3, 0.35, 0.4, 0.45, 0.5, 0.55, 0.6, 0.65, 0.7, 0.75, 0.8, 0.85,
            0.9, 0.95, 0.975, 0.99);

    /** Asks for no trajectories, and gives no start. */
    public ForecastSpecification(
            Period period,
            List<String> regions,
            Map<String, Series.Kind> signals,
            String target,
            int horizon,
            List<Double> levels,
            OptionalDouble largestPopulation) {
        this(
                period,
                regions,
                signals,
                target,
                horizon,
                levels,
                largestPopulation,
                0,
                OptionalInt.empty(),
                Optional.empty(),
                regions);
    }

    /** Returns a forecast's quantile at a level, or NaN if it has none there. */
    public double quantile(Forecast forecast, int horizon, double level) {
        double[] quantiles = forecast.quantiles(horizon);
        int index = levels.indexOf(level);
        return index >= 0 && index < quantiles.length ? quantiles[index] : Double.NaN;
    }

    public boolean isSimulation() {
        return signals.isEmpty();
    }
}
