package org.epiloom.engine.fit;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Region;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.CurveModel;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.model.SkipException;

/**
 * A history whose window begins at a model's own t = 0.
 *
 * @param delay how many periods after the start of the run's curves that is
 * @param firstFitted the first step whose reports are fitted
 */
public record ModelWindow(History history, int delay, int firstFitted) {
    /** Begins at the scenario's start. Without one, it begins with the training window, or at the first value known if that is later. */
    static ModelWindow of(FitSpecification specification, History history) {
        if (specification.start().isPresent()) {
            return from(specification.start().get(), history);
        }
        int first = specification.model().isJoint() && !(specification.model() instanceof CurveModel)
                ? 0
                : firstValue(history);
        return first > history.windowStart() && first < history.size()
                ? new ModelWindow(history.withWindowStart(first), first - history.windowStart(), 0)
                : new ModelWindow(history, 0, 0);
    }

    /** Returns the index of the first value of any signal in any region, or the history's size. */
    public static int firstValue(History history) {
        int first = history.size();
        for (Region region : history.regions()) {
            for (Series series : region.signals().values()) {
                first = IntStream.range(0, first)
                        .filter(i -> !Double.isNaN(series.value(i)) || !Double.isNaN(series.total(i)))
                        .findFirst()
                        .orElse(first);
            }
        }
        return first;
    }

    private static ModelWindow from(LocalDate start, History history) {
        int index = history.index(start);
        if (index >= history.size()) {
            throw new SkipException("the model starts on " + start + ", after this origin");
        }
        // A start inside a period leaves that period's count incomplete.
        int firstFitted =
                Math.max(history.windowStart() - index, history.date(index).equals(start) ? 0 : 2);
        if (index >= 0) {
            return new ModelWindow(history.withWindowStart(index), 0, firstFitted);
        }
        return new ModelWindow(
                History.of(
                        history.period(),
                        history.date(index),
                        history.origin(),
                        history.regions().stream()
                                .map(region -> {
                                    Map<String, Series> signals = new HashMap<>(region.signals());
                                    signals.replaceAll((name, series) -> later(series, -index));
                                    return new Region(region.name(), region.population(), signals);
                                })
                                .toList()),
                0,
                firstFitted);
    }

    private static Series later(Series series, int periods) {
        double[] values = later(series.values(), periods);
        return switch (series.kind()) {
            case NEW -> Series.ofCounts(values);
            case CURRENT -> Series.ofLevels(values);
            case CUMULATIVE ->
                Series.ofTotals(later(
                                IntStream.range(0, series.size())
                                        .mapToDouble(series::total)
                                        .toArray(),
                                periods))
                        .withValues(values);
        };
    }

    private static double[] later(double[] values, int periods) {
        double[] moved = new double[periods + values.length];
        Arrays.fill(moved, 0, periods, Double.NaN);
        System.arraycopy(values, 0, moved, periods, values.length);
        return moved;
    }

    /** Returns a forecast whose curves begin where the run's do. */
    Forecast aligned(Forecast forecast) {
        if (delay == 0) {
            return forecast;
        }
        Forecast.Builder aligned = forecast.toBuilder();
        for (String series : forecast.curveNames()) {
            aligned.curve(series, later(forecast.curve(series), delay));
            forecast.bands(series).forEach((level, band) -> aligned.band(series, level, later(band, delay)));
        }
        forecast.whatIfs().forEach((name, outcome) -> aligned.whatIf(name, aligned(outcome)));
        return aligned.build();
    }
}
