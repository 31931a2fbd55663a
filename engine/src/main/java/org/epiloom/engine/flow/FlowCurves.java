package org.epiloom.engine.flow;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.epiloom.api.model.FitContext;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.observation.Distribution;
import org.epiloom.engine.fit.DeclaredCurves;
import org.epiloom.engine.flow.compile.OutputSeries;
import org.epiloom.engine.flow.compile.Program;
import org.epiloom.engine.flow.declare.Observation;
import org.epiloom.engine.flow.graph.Cells;
import org.epiloom.engine.flow.solve.Simulation;
import org.epiloom.engine.flow.solve.Workspace;
import org.epiloom.engine.observation.ObservationPlan;
import org.epiloom.engine.observation.ReportCalendar;
import org.epiloom.engine.observation.WeekdayFactors;
import org.jspecify.annotations.Nullable;

/** A flow model's signals for one history, with their derivatives. This is the hot path of a fit. One thread uses it. */
final class FlowCurves implements DeclaredCurves {
    private final CompiledFlowModel model;
    private final FitContext context;
    private final ReportCalendar calendar;
    private final Program program;
    private final Simulation simulation;
    private final Workspace workspace;
    private final Walk walk;
    private final int signals;

    /** The means by region and signal, and then the spreads of those that have any. */
    private final DailySeries series;

    /** For each series, the mean that it is or whose spread it is. */
    private final int[] owners;

    private final IntConsumer reading;
    private double[][][] spreads;
    private @Nullable DerivedOutputs derived;

    /** The point, the steps and the means of the last linearisation. */
    private double[] point = {};

    private int steps;
    private double[][][] means = {};

    FlowCurves(CompiledFlowModel model, FitContext context) {
        this.model = model;
        this.context = context;
        calendar = model.calendar(context);
        program = model.program(context.whatIf());
        simulation = new Simulation(program, model.forcings(context, calendar), model.deterministic);
        workspace = simulation.workspace;
        walk = new Walk(simulation, calendar);
        List<OutputSeries> outputs = program.signals();
        signals = model.declaration.emits().size();
        int[] spread = IntStream.range(0, outputs.size())
                .filter(i -> outputs.get(i).spreadCell() >= 0)
                .toArray();
        owners = IntStream.concat(IntStream.range(0, outputs.size()), Arrays.stream(spread))
                .toArray();
        DailySeries daily = new DailySeries(
                Stream.concat(
                                outputs.stream().map(DailySeries.Source::of),
                                Arrays.stream(spread).mapToObj(i -> spreadOf(outputs.get(i), model.plan)))
                        .toList(),
                simulation,
                calendar,
                model.plan);
        series = daily;
        double[] memory = simulation.memory;
        reading = day -> daily.read(day, memory);
        spreads = new double[context.history().regions().size()][signals][0];
    }

    /** What a binomial could report is counted and delayed as its mean is. Any other spread is read as a period ends. */
    static DailySeries.Source spreadOf(OutputSeries output, ObservationPlan plan) {
        return plan.of(output.signal()).distribution().equals(Optional.of(Distribution.BINOMIAL))
                ? new DailySeries.Source(output.spreadCell(), output.kind(), output.signal())
                : new DailySeries.Source(output.spreadCell(), Observation.Kind.LEVEL, "");
    }

    @Override
    public void evaluate(double[] parameters, int count, double[][][] into) {
        simulation.begin(parameters);
        series.begin(count);
        walk.from(count, false, reading);
        if (signals > 0 && spreads[0][0].length < count) {
            spreads = new double[spreads.length][signals][count];
        }
        write(parameters, count, into, spreads);
    }

    private void write(double[] parameters, int count, double[][][] ofMeans, double[][][] ofSpreads) {
        for (int i = 0; i < owners.length; i++) {
            series.periods(i, parameters, count, row(i, ofMeans, ofSpreads));
        }
    }

    private double[] row(int index, double[][][] ofMeans, double[][][] ofSpreads) {
        return (owners[index] == index ? ofMeans : ofSpreads)[owners[index] / signals][owners[index] % signals];
    }

    @Override
    public double[][][] spreads() {
        return spreads;
    }

    @Override
    public boolean hasStart(int signal) {
        return program.signals().get(signal).kind() == Observation.Kind.LEVEL && calendar.end(0) == 0;
    }

    @Override
    public BitSet parametersOf(Collection<String> names, boolean ofSpreads) {
        return parametersOf(program, model.plan, names, ofSpreads);
    }

    static BitSet parametersOf(Program program, ObservationPlan plan, Collection<String> names, boolean ofSpreads) {
        BitSet cells = new BitSet();
        BitSet weekdays = new BitSet();
        for (OutputSeries output : program.signals()) {
            if (names.contains(output.name()) && !ofSpreads) {
                cells.set(output.cell());
                program.delayArguments(output.signal()).mark(cells);
                plan.of(output.signal()).weekdays().ifPresent(factors -> IntStream.range(
                                0, plan.parameters().size())
                        .filter(factors::owns)
                        .forEach(weekdays::set));
            } else if (names.contains(output.name()) && output.spreadCell() >= 0) {
                cells.set(output.spreadCell());
            }
        }
        weekdays.or(program.parametersOf(cells));
        return weekdays;
    }

    @Override
    public boolean isDifferentiable(int parameter) {
        return parameter >= program.layout().parameters.length() || program.isDifferentiable(parameter);
    }

    @Override
    public boolean linearise(double[] parameters, int count, double[][][] into) {
        point = parameters;
        steps = count;
        means = into;
        workspace.record(true);
        try {
            evaluate(parameters, count, into);
        } finally {
            workspace.record(false);
        }
        return workspace.tape().isWhole();
    }

    @Override
    public void tangent(int parameter, double[][][] ofMeans, double[][][] ofSpreads) {
        double[] derivative = workspace.derivative;
        if (parameter < program.layout().parameters.length()) {
            Arrays.fill(derivative, 0);
            derivative[program.layout().parameters.offset() + parameter] = 1;
            workspace.tape().forward(program.observe, day -> series.read(day, derivative));
            write(point, steps, ofMeans, ofSpreads);
            return;
        }
        for (int i = 0; i < owners.length; i++) {
            WeekdayFactors weekdays = series.weekdays(i);
            double[] row = row(i, ofMeans, ofSpreads);
            for (int step = 0; step < steps; step++) {
                row[step] = weekdays != null && weekdays.owns(parameter)
                        ? row(i, means, spreads)[step] * weekdays.logSlope(point, calendar.weekday(step), parameter)
                        : 0;
            }
        }
    }

    @Override
    public void adjoint(double[][][] byMeans, double[][][] bySpreads, double[] gradient) {
        Cells own = program.layout().parameters;
        Arrays.fill(gradient, 0);
        for (int i = 0; i < owners.length; i++) {
            double[] row = row(i, byMeans, bySpreads);
            WeekdayFactors weekdays = series.weekdays(i);
            for (int step = 0; weekdays != null && step < steps; step++) {
                for (int parameter = weekdays.first(); row[step] != 0 && weekdays.owns(parameter); parameter++) {
                    gradient[parameter] += row[step]
                            * row(i, means, spreads)[step]
                            * weekdays.logSlope(point, calendar.weekday(step), parameter);
                }
            }
            series.transposed(i, point, steps, row);
        }
        double[] derivative = workspace.derivative;
        Arrays.fill(derivative, 0);
        workspace.tape().backward(program.observe, simulation.day(), day -> series.seed(day, derivative));
        System.arraycopy(derivative, own.offset(), gradient, 0, own.length());
    }

    @Override
    public void explain(double[] parameters, int count, List<Forecast.Builder> forecasts) {
        explain(parameters, count, forecasts, context.wantsCurves(), Integer.MAX_VALUE);
    }

    @Override
    public List<List<Forecast>> explain(
            double[] parameters, int count, List<Forecast.Builder> forecasts, boolean curves, int mostRuns) {
        if (derived == null) {
            derived = new DerivedOutputs(model, context, walk);
        }
        return derived.addTo(forecasts, parameters, count, curves, mostRuns);
    }
}
