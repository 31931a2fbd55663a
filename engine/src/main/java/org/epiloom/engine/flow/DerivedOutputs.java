package org.epiloom.engine.flow;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import org.epiloom.api.data.History;
import org.epiloom.api.data.StartingState;
import org.epiloom.api.model.FitContext;
import org.epiloom.api.model.Forecast;
import org.epiloom.engine.fit.ModelWindow;
import org.epiloom.engine.flow.analysis.ReproductionNumbers;
import org.epiloom.engine.flow.compile.InputSlot;
import org.epiloom.engine.flow.compile.OutputSeries;
import org.epiloom.engine.flow.compile.Program;
import org.epiloom.engine.flow.graph.Cells;
import org.epiloom.engine.flow.solve.Simulation;
import org.epiloom.engine.whatif.Peak;
import org.jspecify.annotations.Nullable;

/** Adds what follows from a flow model with no more work: its compartments, R0 and Rt, its peak, and any doubts. */
final class DerivedOutputs {
    /** People in a day. Less than this is the integrator's noise. */
    private static final double BACKWARDS = -1e-3;

    private final CompiledFlowModel model;
    private final FitContext context;
    private final Walk walk;
    private final Simulation simulation;
    private final Program program;
    private final ReproductionNumbers reproduction;
    private final DailySeries others;
    private @Nullable Replicates replicates;

    /** Found at the first parameters only, and not for each of a sampler's draws. */
    private @Nullable String inaccuracy;

    DerivedOutputs(CompiledFlowModel model, FitContext context, Walk walk) {
        this.model = model;
        this.context = context;
        this.walk = walk;
        simulation = walk.simulation();
        program = simulation.program;
        reproduction = new ReproductionNumbers(simulation);
        others = new DailySeries(
                program.otherSeries().stream().map(DailySeries.Source::of).toList(),
                simulation,
                walk.calendar(),
                model.plan);
    }

    /** Returns each region's single random runs, if it made any. */
    List<List<Forecast>> addTo(
            List<Forecast.Builder> forecasts, double[] parameters, int steps, boolean curves, int mostRuns) {
        // A what-if that begins later has the R0 of the unchanged run.
        if (context.whatIf().changes().stream().allMatch(change -> change.from().equals(LocalDate.MIN))) {
            simulation.begin(parameters);
            reproduction.addBasic(forecasts);
        }
        record(forecasts, parameters, steps, curves || model.declaration.emits().isEmpty(), curves);
        String doubt = inaccuracy == null ? StepCheck.doubt(model, context, parameters, steps) : inaccuracy;
        inaccuracy = doubt;
        for (int region = 0; region < forecasts.size(); region++) {
            Forecast.Builder forecast = forecasts.get(region);
            forecast.note(simulation.doubt()).note(doubt);
            noteEstimatedStart(context, program, region, forecast);
            model.plan.all().forEach(reports -> reports.weekdays()
                    .ifPresent(weekdays -> weekdays.addFindings(parameters, forecast)));
        }
        List<List<Forecast>> runs = List.of();
        if (model.stochastic.isPresent() && mostRuns > 0 && (curves || mostRuns == 1)) {
            replicates = replicates == null ? new Replicates(model, context, walk.calendar()) : replicates;
            runs = replicates.addTo(
                    forecasts,
                    parameters,
                    steps,
                    Math.min(mostRuns, model.stochastic.get().replicates()));
        }
        forecasts.forEach(forecast -> addPeak(context, model.declaration.emits(), forecast));
        return runs;
    }

    private void record(
            List<Forecast.Builder> forecasts, double[] parameters, int steps, boolean describes, boolean withRt) {
        SortedSet<String> reversed = new TreeSet<>();
        Cells today = program.layout().today;
        ReproductionNumbers.Curves effective = reproduction.curves(withRt ? steps : 0);
        int[] step = {0};
        simulation.begin(parameters);
        others.begin(describes ? steps : 1);
        walk.from(steps, describes, day -> {
            if (describes) {
                others.read(day, simulation.memory);
            }
            for (int flow = 0; flow < today.length(); flow++) {
                if (simulation.memory[today.offset() + flow] < BACKWARDS * simulation.unit()) {
                    reversed.add(program.network().flowName(flow));
                }
            }
            if (withRt && day >= walk.calendar().end(step[0])) {
                effective.read(step[0]++);
            }
        });
        for (int i = 0; describes && i < others.size(); i++) {
            double[] curve = new double[steps];
            others.periods(i, parameters, steps, curve);
            OutputSeries output = program.otherSeries().get(i);
            forecasts.get(output.region()).curve(output.name(), finite(curve));
        }
        effective.addTo(forecasts);
        forecasts.forEach(forecast -> forecast.note(
                reversed.isEmpty()
                        ? ""
                        : "the rate of " + reversed.first() + " went below zero, so that flow ran backwards"));
    }

    static double[] finite(double[] curve) {
        Arrays.setAll(curve, step -> Double.isFinite(curve[step]) ? curve[step] : Double.NaN);
        return curve;
    }

    static void noteEstimatedStart(FitContext context, Program program, int region, Forecast.Builder forecast) {
        if (program.slots(InputSlot.Source.REPORTED).stream()
                        .anyMatch(slot -> slot.name().equals("active"))
                && StartingState.of(
                                context.history(), context.history().regions().get(region))
                        .estimated()) {
            forecast.note("the starting state was estimated from the first week's cases"
                    + (ModelWindow.firstValue(context.history())
                                    > context.history().windowStart()
                            ? ", which came after t = 0. If you know it, give it under 'initial'"
                            : ""));
        }
    }

    /** The peak is that of the target, or else of the first signal or the infections, if it lies inside the curve. */
    static void addPeak(FitContext context, List<String> emits, Forecast.Builder forecast) {
        String target = context.setting().target();
        double[] curve = forecast.build()
                .curve(emits.contains(target) ? target : emits.isEmpty() ? Program.INFECTIONS : emits.get(0));
        History history = context.history();
        Optional.of(curve)
                .filter(values -> values.length > 0)
                .map(values -> Peak.of(values, history.period()))
                .filter(Peak::isInside)
                .ifPresent(peak -> forecast.finding("peak_date", history.date(history.windowStart() + peak.step()))
                        .finding("peak_value", peak.value()));
    }
}
