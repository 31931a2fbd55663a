package org.epiloom.engine.fit;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epiloom.api.model.Finding;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.trajectory.Trajectories;
import org.jspecify.annotations.Nullable;

/** Sums up equally likely runs of one region: curves with bands, and findings with 95% intervals. */
public final class ForecastSummary {
    /** The bands of a posterior or a filter. */
    private static final List<Double> LEVELS = List.of(0.025, 0.25, 0.75, 0.975);

    private ForecastSummary() {}

    /** Returns a quantile, or NaN of no values. */
    static double quantile(double[] values, double level) {
        return Trajectories.percentiles(values).evaluate(100 * level);
    }

    static double[] finite(DoubleStream values) {
        return values.filter(Double::isFinite).toArray();
    }

    /** Adds the runs' curves, and their what-ifs with all that those hold. A curve is the runs' median, or else their mean. */
    public static void addCurves(List<Forecast> runs, boolean byMean, Forecast.Builder into) {
        runs.stream()
                .flatMap(run -> run.curveNames().stream())
                .distinct()
                .forEach(series -> addCurve(
                        series,
                        runs.stream()
                                .map(run -> run.curve(series))
                                .filter(curve -> curve.length > 0)
                                .toList(),
                        byMean,
                        into));
        runs.stream().flatMap(run -> run.whatIfs().keySet().stream()).distinct().forEach(name -> {
            List<Forecast> outcomes = runs.stream()
                    .flatMap(run -> Stream.ofNullable(run.whatIfs().get(name)))
                    .toList();
            Forecast.Builder outcome = Forecast.of(outcomes.get(0).region());
            addCurves(outcomes, byMean, outcome);
            addFindings(outcomes, outcome);
            into.whatIf(name, outcome.build());
        });
    }

    static void addCurve(String series, List<double[]> curves, boolean byMean, Forecast.Builder into) {
        double[][] byStep = IntStream.range(0, curves.get(0).length)
                .mapToObj(step ->
                        finite(curves.stream().mapToDouble(curve -> step < curve.length ? curve[step] : Double.NaN)))
                .map(values -> 2 * values.length < curves.size() ? new double[0] : values)
                .toArray(double[][]::new);
        into.curve(
                series,
                Arrays.stream(byStep)
                        .mapToDouble(values ->
                                byMean ? Arrays.stream(values).average().orElse(Double.NaN) : quantile(values, 0.5))
                        .toArray());
        LEVELS.forEach(level -> into.band(
                series,
                level,
                Arrays.stream(byStep)
                        .mapToDouble(values -> quantile(values, level))
                        .toArray()));
    }

    /** Adds the findings and the notes that at least half of the runs have. */
    public static void addFindings(List<Forecast> runs, Forecast.Builder into) {
        runs.stream()
                .flatMap(run -> run.findings().keySet().stream())
                .distinct()
                .forEach(name -> {
                    double[] values = finite(runs.stream()
                            .mapToDouble(run -> number(run.findings().get(name))));
                    if (2 * values.length >= runs.size()) {
                        boolean dated =
                                runs.stream().anyMatch(run -> run.findings().get(name) instanceof Finding.Day);
                        into.finding(name, finding(dated, quantile(values, 0.5), values));
                        into.note(
                                dated && values.length < 0.975 * runs.size()
                                        ? String.format(
                                                Locale.ROOT,
                                                "%.0f%% of the draws have no %s within the run, and its interval leaves them out",
                                                100 - 100.0 * values.length / runs.size(),
                                                name)
                                        : "");
                    }
                });
        runs.stream()
                .flatMap(run -> run.notes().stream())
                .collect(Collectors.groupingBy(note -> note, LinkedHashMap::new, Collectors.counting()))
                .forEach((note, count) -> into.note(2 * count >= runs.size() ? note : ""));
    }

    /** Returns a forecast whose findings keep their values, and get the intervals of some runs. */
    static Forecast withIntervals(Forecast forecast, List<Forecast> runs) {
        Forecast.Builder widened = forecast.toBuilder();
        forecast.findings().forEach((name, finding) -> {
            double[] values = finite(
                    runs.stream().mapToDouble(run -> number(run.findings().get(name))));
            if (values.length > 1 && 2 * values.length >= runs.size()) {
                widened.finding(name, finding(finding instanceof Finding.Day, number(finding), values));
            }
        });
        return widened.build();
    }

    /** Returns a quantity's value, a date's day of the epoch, or NaN. */
    static double number(@Nullable Finding finding) {
        return finding instanceof Finding.Quantity quantity
                ? quantity.value()
                : finding instanceof Finding.Day day ? (double) day.value().toEpochDay() : Double.NaN;
    }

    private static Finding finding(boolean dated, double value, double[] values) {
        double lower = quantile(values, 0.025);
        double upper = quantile(values, 0.975);
        return dated
                ? new Finding.Day(day(value), Optional.of(day(lower)), Optional.of(day(upper)))
                : new Finding.Quantity(value, lower, upper);
    }

    private static LocalDate day(double ofEpoch) {
        return LocalDate.ofEpochDay(Math.round(ofEpoch));
    }
}
