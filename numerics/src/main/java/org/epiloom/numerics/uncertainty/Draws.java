package org.epiloom.numerics.uncertainty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.epiloom.api.data.History;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.model.Context;
import org.epiloom.api.model.Estimate;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.uncertainty.FittedModel;
import org.epiloom.numerics.statistics.Reported;
import org.epiloom.numerics.statistics.Sample;
import org.epiloom.numerics.statistics.Scale;

/** Forecasts under other likely values of the parameters, summed up as intervals. */
final class Draws {
    /** Each horizon's quantiles are read from at least this many sums of a draw and some noise. */
    private static final int SUMS = 500;
    /** The noise of a Poisson count on the root scale, unless it is expected to be below a few. */
    private static final NormalDistribution COUNTING = new NormalDistribution(null, 0, 0.5);

    private static final double FEW = 5;

    private final Context context;
    private final List<Forecast> fits;
    private final List<Parameter> parameters;
    private final List<List<Forecast>> byRegion = new ArrayList<>();
    private final List<double[]> points = new ArrayList<>();
    private final FittedModel model;
    private int tried;

    Draws(Context context, FittedModel model) {
        this.context = context;
        this.model = model;
        fits = model.forecasts();
        parameters = model.parameters();
        fits.forEach(fit -> byRegion.add(new ArrayList<>()));
    }

    /** Adds one draw: a forecast for each region. */
    void add(List<Forecast> forecasts) {
        tried++;
        if (forecasts.get(0).isMade()) {
            Map<String, Double> found = forecasts.get(0).estimates().stream()
                    .collect(Collectors.toMap(Estimate::parameter, Estimate::value));
            points.add(parameters.stream()
                    .mapToDouble(parameter -> found.getOrDefault(parameter.name(), parameter.value()))
                    .toArray());
        }
        for (int region = 0; region < forecasts.size(); region++) {
            if (forecasts.get(region).isMade()) {
                byRegion.get(region)
                        .add(forecasts.get(region).toBuilder().withoutCurves().build());
            }
        }
    }

    /** Returns what each region's forecast gains. */
    List<Forecast> additions() {
        List<Forecast> findings = model.intervals(parameters.isEmpty() ? List.of() : points);
        return IntStream.range(0, fits.size())
                .mapToObj(region -> addition(region, findings.get(region)))
                .toList();
    }

    private Forecast addition(int region, Forecast findings) {
        Forecast fit = fits.get(region);
        List<Forecast> draws = byRegion.get(region);
        History history = context.history();
        Scatter scatter = Scatter.of(
                history, history.regions().get(region), context.setting().target(), fit);
        Sample noise = scatter.noise();
        if (noise.size() == 0) {
            return Forecast.skipped(fit.region(), "the training window has no report to measure the scatter by");
        }
        if (2 * draws.size() < tried) {
            return Forecast.skipped(fit.region(), "only " + draws.size() + " of " + tried + " draws could be solved");
        }
        Forecast.Builder addition = findings.toBuilder().quantiles(quantiles(draws, noise, scatter.reported()));
        fit.estimates().forEach(estimate -> interval(estimate, draws).ifPresent(addition::estimate));
        if (draws.size() < tried) {
            addition.note(
                    "the intervals leave out " + (tried - draws.size()) + " of " + tried + " draws, which broke down");
        }
        return addition.build();
    }

    private double[][] quantiles(List<Forecast> draws, Sample noise, Reported reported) {
        double[] errors = new double[Math.max(SUMS, 5 * draws.size())];
        Arrays.setAll(errors, i -> noise.quantile((i + 0.5) / errors.length));
        // A curve through a few points leaves them no scatter, but the next count has its own all the same.
        double[] counting = new double[errors.length];
        Arrays.setAll(
                counting,
                reported.areCounts()
                        ? i -> COUNTING.inverseCumulativeProbability((i + 0.5) / counting.length)
                        : i -> 0);
        double[][] quantiles = new double[context.setting().horizon()][];
        double[] sums = new double[errors.length];
        for (int horizon = 1; horizon <= quantiles.length; horizon++) {
            for (int i = 0; i < sums.length; i++) {
                double point = reported.possible(draws.get(i % draws.size()).point(horizon));
                double error = point >= FEW && Math.abs(counting[i]) > Math.abs(errors[i]) ? counting[i] : errors[i];
                sums[i] = reported.possible(Scale.ROOT.add(point, error));
            }
            Sample sample = new Sample(sums);
            quantiles[horizon - 1] = sample.size() == 0
                    ? new double[0]
                    : context.setting().levels().stream()
                            .mapToDouble(sample::quantile)
                            .toArray();
        }
        return quantiles;
    }

    /** A parameter that no draw moved, such as a fixed one, gets no interval. */
    private Optional<Estimate> interval(Estimate estimate, List<Forecast> draws) {
        Sample values = new Sample(draws.stream()
                .flatMap(draw -> draw.estimates().stream())
                .filter(drawn -> drawn.parameter().equals(estimate.parameter()))
                .mapToDouble(Estimate::value)
                .toArray());
        if (values.size() == 0 || values.quantile(0) == values.quantile(1)) {
            return Optional.empty();
        }
        Parameter bounds = parameters.stream()
                .filter(parameter -> parameter.name().equals(estimate.parameter()))
                .findFirst()
                .orElseGet(() -> Parameter.fixed(estimate.parameter(), 0));
        return Optional.of(values.interval(bounds, estimate.value(), ""));
    }
}
