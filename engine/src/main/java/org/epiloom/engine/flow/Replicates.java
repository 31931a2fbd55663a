package org.epiloom.engine.flow;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.epiloom.api.model.FitContext;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.flow.declare.Declaration;
import org.epiloom.engine.whatif.WhatIfEffect;

/** Runs a model at random many times, and gives the mean of each series with its bands. */
final class Replicates {
    /** Values held for the bands, at 8 bytes each. */
    private static final long MOST_VALUES = 30_000_000;

    private final FitContext context;
    private final Solver solver;
    private final Declaration declaration;
    private final int count;

    Replicates(FitContext context, Solver solver, int count) {
        this.context = context;
        this.solver = solver;
        this.declaration = solver.program.declaration();
        this.count = count;
    }

    void addTo(Forecast.Builder forecast, double[] parameters, int steps) {
        List<OutputSeries> gauges = OutputSeries.all(solver);
        double[][][] draws = room(gauges, steps, forecast);
        double[][] means = new double[gauges.size()][steps];
        int infections = gauges.stream().map(OutputSeries::name).toList().indexOf(WhatIfEffect.INFECTIONS);
        int extinct = 0;
        for (int run = 0; run < count; run++) {
            int replicate = run;
            // Each day draws afresh, so a what-if shares its random numbers with the unchanged run on every day.
            SplittableRandom days = new SplittableRandom(context.random().nextLong());
            double[] infected = new double[1];
            begin(parameters);
            double people = Arrays.stream(solver.simulation.state()).sum();
            solver.walk(steps, () -> solver.simulation.seed(days.nextLong()), step -> {
                for (int i = 0; i < means.length; i++) {
                    double value = gauges.get(i).reading().getAsDouble();
                    means[i][step] += value;
                    infected[0] += i == infections && step > 0 ? value : 0;
                    if (draws[i].length > 0) {
                        draws[i][step][replicate] = value;
                    }
                }
            });
            extinct += hasDiedOut() && infected[0] < Math.pow(people, 2.0 / 3) ? 1 : 0;
        }
        for (int i = 0; i < means.length; i++) {
            forecast.curve(
                    gauges.get(i).name(),
                    Arrays.stream(means[i]).map(sum -> sum / count).toArray());
            addBands(forecast, gauges.get(i).name(), draws[i]);
        }
        if (!declaration.transmission().infected().isEmpty()) {
            forecast.finding("extinction_probability", (double) extinct / count);
        }
    }

    /** Returns {@code [series][step][replicate]}, with no steps for a series that gets no bands. */
    private double[][][] room(List<OutputSeries> gauges, int steps, Forecast.Builder forecast) {
        long each = (long) steps * count;
        boolean all = each * gauges.size() <= MOST_VALUES;
        boolean totals = each * gauges.stream().filter(OutputSeries::isTotal).count() <= MOST_VALUES;
        if (!all) {
            forecast.note((totals ? "single groups have" : "there are")
                    + " no bands: replicates times periods times series pass the limit of " + MOST_VALUES);
        }
        return gauges.stream()
                .map(gauge -> new double[all || (totals && gauge.isTotal()) ? steps : 0][count])
                .toArray(double[][][]::new);
    }

    /** Rounds to whole people and carries each remainder on, so that one case split over many groups is not lost. */
    private void begin(double[] parameters) {
        solver.begin(parameters);
        double[] state = solver.simulation.state();
        int groups = declaration.groups().size();
        int afterRest = solver.program.network().first(declaration.rest()) + groups;
        double carried = 0;
        for (int k = 0; k < state.length; k++) {
            int i = (afterRest + k) % state.length;
            double whole = Math.max(0, Math.floor(state[i] + carried + 0.5));
            carried += state[i] - whole;
            state[i] = whole;
        }
        solver.observeStart();
    }

    private boolean hasDiedOut() {
        return declaration.transmission().infected().stream()
                .allMatch(name -> Solver.sum(
                                solver.simulation.state(),
                                solver.program.network().first(name),
                                declaration.groups().size())
                        < 0.5);
    }

    private void addBands(Forecast.Builder forecast, String series, double[][] draws) {
        if (draws.length == 0) {
            return;
        }
        Arrays.stream(draws).forEach(Arrays::sort);
        List<Double> levels = context.setting().levels();
        for (double level : levels) {
            forecast.band(
                    series,
                    level,
                    Arrays.stream(draws)
                            .mapToDouble(sorted -> quantile(sorted, level))
                            .toArray());
        }
        // With data, the forecast must be made in one way at every origin, and so stays the fitted curve.
        if (context.setting().signals().isEmpty()
                && series.equals(context.setting().target())) {
            forecast.points(Arrays.stream(draws)
                    .skip(1)
                    .mapToDouble(sorted -> quantile(sorted, 0.5))
                    .toArray());
            forecast.quantiles(Arrays.stream(draws)
                    .skip(1)
                    .map(sorted -> levels.stream()
                            .mapToDouble(level -> quantile(sorted, level))
                            .toArray())
                    .toArray(double[][]::new));
        }
    }

    private static double quantile(double[] sorted, double level) {
        double rank = level * (sorted.length - 1);
        int below = (int) rank;
        return sorted[below] + (rank - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
    }
}
