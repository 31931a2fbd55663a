package org.epiloom.engine.flow;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.epiloom.api.data.History;
import org.epiloom.api.data.StartingState;
import org.epiloom.api.model.FitContext;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.solve.Integrator;
import org.epiloom.engine.flow.analysis.NextGenerationMatrix;
import org.epiloom.engine.flow.compile.InputSlot;
import org.epiloom.engine.flow.solve.Mixing;
import org.epiloom.engine.flow.solve.Simulation;
import org.epiloom.engine.whatif.WhatIfEffect;

/** Adds what follows from a flow model with no more work: its compartments, R0 and Rt, its peak, and any doubts. */
record DerivedOutputs(FitContext context, Solver solver, Mixing mixing, Optional<Integrator> stochastic) {
    private static final String EFFECTIVE = "Rt";

    /** People in a period. Less than this is the integrator's noise. */
    private static final double BACKWARDS = -1e-3;

    void addTo(Forecast.Builder forecast, double[] parameters, int steps) {
        Optional<NextGenerationMatrix> reproduction = NextGenerationMatrix.of(solver.program, solver.rates, mixing);
        solver.begin(parameters);
        if (reproduction.isPresent() && context.whatIf().changes().isEmpty()) {
            double basic = reproduction.get().basic(solver.simulation.state());
            if (Double.isFinite(basic)) {
                forecast.finding("R0", basic);
            }
        }
        record(forecast, gauges(reproduction), steps);
        forecast.note(solver.simulation.doubt());
        noteEstimatedStart(forecast);
        if (stochastic.isPresent() && context.wantsCurves()) {
            new Replicates(
                            context,
                            solver.with(stochastic.get()),
                            stochastic.get().replicates())
                    .addTo(forecast, parameters, steps);
        }
        addPeak(forecast);
    }

    private List<OutputSeries> gauges(Optional<NextGenerationMatrix> reproduction) {
        List<OutputSeries> gauges = new ArrayList<>();
        if (!context.wantsCurves()) {
            return OutputSeries.all(solver).stream()
                    .filter(OutputSeries::isTotal)
                    .toList();
        }
        Simulation simulation = solver.simulation;
        gauges.addAll(OutputSeries.all(solver));
        reproduction.ifPresent(number -> gauges.add(
                new OutputSeries(EFFECTIVE, true, () -> number.effective(simulation.day(), simulation.state()))));
        List<String> traced = solver.program.traced();
        int groups = solver.program.declaration().groups().size();
        double[] values = new double[traced.size() * groups];
        for (int i = 0; i < traced.size(); i++) {
            int cell = i * groups;
            gauges.add(new OutputSeries(traced.get(i), true, () -> {
                simulation.read(solver.program.trace(), values);
                return values[cell];
            }));
        }
        return gauges;
    }

    private void record(Forecast.Builder forecast, List<OutputSeries> gauges, int steps) {
        double[][] curves = new double[gauges.size()][steps];
        SortedSet<String> reversed = new TreeSet<>();
        solver.walk(steps, () -> {}, step -> {
            for (int i = 0; i < curves.length; i++) {
                double value = gauges.get(i).reading().getAsDouble();
                curves[i][step] = Double.isFinite(value) ? value : Double.NaN;
            }
            for (int flow = 0; flow < solver.moved.length; flow++) {
                if (solver.moved[flow] < BACKWARDS) {
                    reversed.add(solver.program.network().flowName(flow));
                }
            }
        });
        Set<String> named = new HashSet<>();
        for (int i = 0; i < curves.length; i++) {
            if (named.add(gauges.get(i).name())) {
                forecast.curve(gauges.get(i).name(), curves[i]);
            }
        }
        forecast.note(
                reversed.isEmpty()
                        ? ""
                        : "the rate of " + reversed.first() + " went below zero, so that flow ran backwards");
    }

    private void noteEstimatedStart(Forecast.Builder forecast) {
        boolean startsFromActive = solver.program.feeds(InputSlot.Source.REPORTED).stream()
                .anyMatch(feed -> feed.name().equals("active"));
        if (startsFromActive
                && StartingState.of(context.history(), context.history().region())
                        .estimated()) {
            forecast.note("the starting state was estimated from the first week's cases");
        }
    }

    /** The peak is that of the target, or else of the first signal or the infections, if it lies inside the curve. */
    private void addPeak(Forecast.Builder forecast) {
        List<String> emits = solver.program.declaration().emits();
        String target = context.setting().target();
        double[] curve = forecast.build()
                .curve(emits.contains(target) ? target : emits.isEmpty() ? WhatIfEffect.INFECTIONS : emits.get(0));
        int first = curve.length > 0 && Double.isNaN(curve[0]) ? 1 : 0;
        int highest = first;
        for (int step = first; step < curve.length; step++) {
            highest = curve[step] > curve[highest] ? step : highest;
        }
        if (highest > first && curve[highest] > curve[curve.length - 1] * (1 + 1e-6)) {
            History history = context.history();
            forecast.finding("peak_date", history.date(history.windowStart() + highest))
                    .finding("peak_value", curve[highest]);
        }
    }
}
