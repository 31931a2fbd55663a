package org.epiloom.engine.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epiloom.api.model.FitContext;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.flow.compile.OutputSeries;
import org.epiloom.engine.flow.compile.Program;
import org.epiloom.engine.flow.compile.Stoichiometry;
import org.epiloom.engine.flow.declare.Declaration;
import org.epiloom.engine.flow.solve.Simulation;
import org.epiloom.engine.observation.ReportCalendar;
import org.epiloom.engine.trajectory.Trajectories;

/** Runs a model at random many times, and gives the mean of each series with its bands. */
final class Replicates {
    /** Values held for the bands, at 8 bytes each. */
    private static final long MOST_VALUES = 30_000_000;

    /** The most single runs that are kept, for trajectories and for the intervals of what-ifs. */
    private static final int MOST_KEPT = 2000;

    private final FitContext context;
    private final Declaration declaration;
    private final Simulation simulation;
    private final Walk walk;
    private final List<OutputSeries> outputs;
    private final DailySeries series;

    Replicates(CompiledFlowModel model, FitContext context, ReportCalendar calendar) {
        this.context = context;
        declaration = model.declaration;
        Program program = model.program(context.whatIf());
        simulation = new Simulation(program, model.forcings(context, calendar), model.stochastic.orElseThrow());
        walk = new Walk(simulation, calendar);
        outputs = Stream.concat(program.signals().stream(), program.otherSeries().stream())
                .filter(output -> !output.signal().isEmpty()
                        || !declaration.scope().definitions().containsKey(output.name()))
                .toList();
        series = new DailySeries(
                outputs.stream().map(DailySeries.Source::of).toList(), simulation, calendar, model.plan);
    }

    /** Returns each region's single runs, with only their signals and infections. */
    List<List<Forecast>> addTo(List<Forecast.Builder> forecasts, double[] parameters, int steps, int count) {
        double[][][] draws = room(steps, count, forecasts);
        double[][] means = new double[outputs.size()][steps];
        double[] curve = new double[steps];
        List<List<Forecast>> kept = forecasts.stream()
                .<List<Forecast>>map(forecast -> new ArrayList<>())
                .toList();
        int extinct = 0;
        for (int run = 0; run < count; run++) {
            double people = solve(parameters, steps);
            double infected = 0;
            List<Forecast.Builder> single = context.history().regions().stream()
                    .map(region -> Forecast.of(region.name()))
                    .toList();
            for (int i = 0; i < means.length; i++) {
                series.periods(i, parameters, steps, curve);
                OutputSeries output = outputs.get(i);
                for (int step = 0; step < steps; step++) {
                    means[i][step] += curve[step];
                    infected += output.name().equals(Program.INFECTIONS) && step > 0 ? curve[step] : 0;
                    if (draws[i].length > 0) {
                        draws[i][step][run] = curve[step];
                    }
                }
                if (i < simulation.program.signals().size() || output.name().equals(Program.INFECTIONS)) {
                    single.get(output.region()).curve(output.name(), curve);
                }
            }
            for (int region = 0; run < MOST_KEPT && region < single.size(); region++) {
                kept.get(region).add(single.get(region).build());
            }
            extinct += hasDiedOut() && infected < Math.pow(people, 2.0 / 3) ? 1 : 0;
        }
        for (int i = 0; i < means.length; i++) {
            Forecast.Builder forecast = forecasts.get(outputs.get(i).region());
            forecast.curve(
                    outputs.get(i).name(),
                    DerivedOutputs.finite(
                            Arrays.stream(means[i]).map(sum -> sum / count).toArray()));
            addBands(
                    forecast,
                    outputs.get(i).name(),
                    draws[i],
                    kept.get(outputs.get(i).region()));
        }
        if (count > 1 && !declaration.transmission().infected().isEmpty()) {
            double share = (double) extinct / count;
            forecasts.forEach(forecast -> forecast.finding("extinction_probability", share));
        }
        return kept;
    }

    /** Returns the people at the start. */
    private double solve(double[] parameters, int steps) {
        // Each day draws afresh, so a what-if shares its random numbers with the unchanged run on every day.
        SplittableRandom days = new SplittableRandom(context.random().nextLong());
        simulation.begin(parameters);
        simulation.roundState();
        Stoichiometry network = simulation.program.network();
        double people = IntStream.range(0, network.compartments())
                .filter(network::isPeople)
                .mapToDouble(i -> simulation.memory[i])
                .sum();
        series.begin(steps);
        walk.from(steps, true, day -> {
            series.read(day, simulation.memory);
            simulation.setRandom(new SplittableRandom(days.nextLong()));
        });
        return people;
    }

    /** Returns {@code [series][step][replicate]}, with no steps for a series that gets no bands. */
    private double[][][] room(int steps, int count, List<Forecast.Builder> forecasts) {
        long each = (long) steps * count;
        boolean all = each * outputs.size() <= MOST_VALUES;
        boolean totals = each * outputs.stream().filter(OutputSeries::isTotal).count() <= MOST_VALUES;
        if (!all) {
            forecasts.forEach(forecast -> forecast.note((totals ? "single groups have" : "there are")
                    + " no bands: replicates times periods times series pass the limit of " + MOST_VALUES));
        }
        return outputs.stream()
                .map(output -> new double[all || (totals && output.isTotal()) ? steps : 0][count])
                .toArray(double[][][]::new);
    }

    private boolean hasDiedOut() {
        return Arrays.stream(simulation
                        .program
                        .network()
                        .numbers(declaration.transmission().infected()))
                .allMatch(i -> simulation.memory[i] < 0.5);
    }

    private void addBands(Forecast.Builder forecast, String name, double[][] draws, List<Forecast> runs) {
        if (draws.length == 0) {
            return;
        }
        List<Double> levels = context.setting().levels();
        double[][] quantiles = Arrays.stream(draws)
                .map(Trajectories::percentiles)
                .map(spread -> levels.stream()
                        .mapToDouble(level -> spread.evaluate(100 * level))
                        .toArray())
                .toArray(double[][]::new);
        IntStream.range(0, levels.size())
                .forEach(i -> forecast.band(
                        name,
                        levels.get(i),
                        Arrays.stream(quantiles).mapToDouble(step -> step[i]).toArray()));
        // With data, the forecast must be made in one way at every origin, and so stays the fitted curve.
        if (context.setting().signals().isEmpty()
                && name.equals(context.setting().target())) {
            forecast.points(Arrays.stream(draws)
                    .skip(1)
                    .mapToDouble(step -> Trajectories.percentiles(step).evaluate(50))
                    .toArray());
            forecast.quantiles(Arrays.copyOfRange(quantiles, 1, quantiles.length));
            forecast.samples(runs.stream()
                    .limit(context.setting().samples())
                    .map(run -> Arrays.copyOfRange(run.curve(name), 1, draws.length))
                    .toArray(double[][]::new));
        }
    }
}
