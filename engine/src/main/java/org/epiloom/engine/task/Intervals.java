package org.epiloom.engine.task;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epiloom.api.model.Estimate;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.Setting;
import org.epiloom.engine.codec.ForecastField;
import org.epiloom.engine.fit.ForecastValidation;
import org.epiloom.engine.trajectory.Trajectories;

/**
 * Merges what an uncertainty method adds into a fit. A posterior has its own points, and all that it holds replaces the
 * fit's. Any other addition gives intervals to the fit's own values.
 */
final class Intervals {
    /** Curves and what-ifs are merged one by one, and the effort stays the fit's. */
    private static final Set<ForecastField> FROM_A_POSTERIOR =
            ForecastField.allBut(ForecastField.EFFORT, ForecastField.CURVES, ForecastField.WHAT_IFS);

    private Intervals() {}

    static Forecast merge(Forecast fit, Forecast addition, Setting setting) {
        if (!addition.isMade()) {
            return fit.toBuilder()
                    .note("no intervals: " + String.join("; ", addition.notes()))
                    .build();
        }
        if (isPosterior(fit, addition)) {
            return ForecastValidation.vetted(replaced(fit, addition), setting);
        }
        Optional<String> fault = Trajectories.fault(addition, setting);
        if (fault.isPresent()) {
            return fit.toBuilder().note("no intervals: " + fault.get()).build();
        }
        // Trajectories keep their shapes, and follow the quantiles as they now are.
        Forecast spread = Trajectories.summarised(
                Forecast.of(fit.region()).samples(addition.samples()).build(), setting);
        Forecast source = addition.quantileHorizon() > 0 ? addition : spread;
        Forecast merged = widened(fit, addition)
                .quantiles(quantiles(fit, source, setting))
                .note(leftOut(fit, source, setting))
                .build();
        double[][] shapes = spread.samples().length > 0 ? spread.samples() : fit.samples();
        return shapes.length > 0 && source.quantileHorizon() > 0
                ? Trajectories.ranked(merged, shapes, setting.levels())
                : merged;
    }

    /** A method may hand back the fit's own points with its intervals. In a simulation there may be no points at all. */
    private static boolean isPosterior(Forecast fit, Forecast addition) {
        boolean ownPoints = addition.horizon() > 0
                && IntStream.rangeClosed(1, addition.horizon())
                        .anyMatch(horizon -> Double.compare(fit.point(horizon), addition.point(horizon)) != 0);
        return ownPoints
                || (addition.horizon() == fit.horizon() && !addition.drawNames().isEmpty());
    }

    private static Forecast replaced(Forecast fit, Forecast posterior) {
        Forecast.Builder merged =
                ForecastField.copy(ForecastField.allBut(ForecastField.CURVES), fit, Forecast.of(fit.region()));
        ForecastField.copy(FROM_A_POSTERIOR, posterior, merged);
        // A curve takes its bands from where it comes from.
        Set<String> redrawn = Set.copyOf(posterior.curveNames());
        Stream.concat(fit.curveNames().stream(), posterior.curveNames().stream())
                .distinct()
                .forEach(series -> {
                    Forecast source = redrawn.contains(series) ? posterior : fit;
                    addBands(source, series, merged.curve(series, source.curve(series)));
                });
        posterior
                .whatIfs()
                .forEach((name, outcome) ->
                        merged.whatIf(name, replaced(fit.whatIfs().getOrDefault(name, outcome), outcome)));
        return merged.build();
    }

    private static Forecast.Builder widened(Forecast fit, Forecast addition) {
        Set<ForecastField> added = ForecastField.allBut(
                ForecastField.STATUS,
                ForecastField.PARTIAL,
                ForecastField.EFFORT,
                ForecastField.POINTS,
                ForecastField.QUANTILES,
                ForecastField.SAMPLES,
                ForecastField.CURVES,
                ForecastField.ESTIMATES,
                ForecastField.WHAT_IFS);
        Forecast.Builder merged = ForecastField.copy(added, addition, fit.toBuilder());

        if (addition.status() == Forecast.Status.NOT_CONVERGED) {
            merged.status(addition.status());
        }
        for (String series : addition.curveNames()) {
            addBands(
                    addition,
                    series,
                    fit.curve(series).length > 0 ? merged : merged.curve(series, addition.curve(series)));
        }
        Map<String, Estimate> estimates = new HashMap<>();
        fit.estimates().forEach(estimate -> estimates.put(estimate.parameter(), estimate));
        addition.estimates()
                .forEach(interval ->
                        merged.estimate(widened(estimates.getOrDefault(interval.parameter(), interval), interval)));
        addition.whatIfs()
                .forEach((name, outcome) -> merged.whatIf(
                        name,
                        widened(fit.whatIfs().getOrDefault(name, outcome), outcome)
                                .build()));
        return merged;
    }

    private static Estimate widened(Estimate own, Estimate interval) {
        String note = Stream.of(own.note(), interval.note())
                .filter(text -> !text.isEmpty())
                .distinct()
                .collect(Collectors.joining("; "));
        return new Estimate(own.parameter(), own.value(), interval.lower(), interval.upper(), note);
    }

    private static void addBands(Forecast from, String series, Forecast.Builder into) {
        from.bands(series).forEach((level, values) -> into.band(series, level, values));
    }

    private static double[][] quantiles(Forecast fit, Forecast addition, Setting setting) {
        return IntStream.rangeClosed(1, fit.horizon())
                .mapToObj(horizon -> isSound(fit, addition, horizon, setting)
                        ? around(fit.point(horizon), addition.quantiles(horizon), setting.levels())
                        : fit.quantiles(horizon))
                .toArray(double[][]::new);
    }

    private static String leftOut(Forecast fit, Forecast addition, Setting setting) {
        return IntStream.rangeClosed(1, fit.horizon())
                        .anyMatch(horizon ->
                                addition.quantiles(horizon).length > 0 && !isSound(fit, addition, horizon, setting))
                ? "some intervals were not finite, and were left out"
                : "";
    }

    private static boolean isSound(Forecast fit, Forecast addition, int horizon, Setting setting) {
        return ForecastValidation.areSound(addition.quantiles(horizon), setting) && !Double.isNaN(fit.point(horizon));
    }

    /**
     * Makes the point the median. If it lies beyond some quantiles of one side, that whole side moves out by the distance
     * from the method's median to the point, and so keeps its shape. Positive quantiles move down in proportion.
     */
    private static double[] around(double point, double[] quantiles, List<Double> levels) {
        Arrays.sort(quantiles);
        int below = (int) levels.stream().filter(level -> level < 0.5).count();
        int above = levels.contains(0.5) ? below + 1 : below;
        double median = above > below
                ? quantiles[below]
                : (quantiles[Math.max(0, below - 1)] + quantiles[Math.min(above, quantiles.length - 1)]) / 2;
        if (below > 0 && quantiles[below - 1] > point) {
            boolean positive = quantiles[0] >= 0 && point >= 0;
            for (int i = 0; i < below; i++) {
                quantiles[i] = positive ? point * (quantiles[i] / median) : point - (median - quantiles[i]);
            }
        } else if (above < quantiles.length && quantiles[above] < point) {
            for (int i = above; i < quantiles.length; i++) {
                quantiles[i] = point + (quantiles[i] - median);
            }
        }
        Arrays.fill(quantiles, below, above, point);
        return quantiles;
    }
}
