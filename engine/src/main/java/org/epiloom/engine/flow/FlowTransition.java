package org.epiloom.engine.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.IntConsumer;
import java.util.function.ToIntFunction;
import java.util.random.RandomGenerator;
import org.epiloom.api.fit.Parameter;
import org.epiloom.api.flow.Expression;
import org.epiloom.api.solve.Integrator;
import org.epiloom.engine.fit.FitSession;
import org.epiloom.engine.flow.compile.OutputSeries;
import org.epiloom.engine.flow.solve.Simulation;
import org.epiloom.engine.observation.ReportCalendar;

/** Moves a state of a flow model, with the reports that it expects, from one period to the next. One thread uses it. */
final class FlowTransition {
    final Simulation simulation;
    final ReportCalendar calendar;

    /** For each emitted signal of each region, the element that holds its mean and the one that holds its spread. */
    final int[] means;

    final int[] spreads;

    /** The elements that a state needs for all this. */
    final int size;

    private final Walk walk;
    private final PendingReports[] series;

    /** For each signal whose spread is no formula, the parameter that it is, or else -1 and the loss's number. */
    private final int[] spreadParameters;

    private final double[] givenSpreads;
    private final double[] current;
    private final boolean atRandom;
    private final IntConsumer adding = this::add;
    private double[] moving = {};

    FlowTransition(CompiledFlowModel model, FitSession session, Integrator integrator) {
        calendar = model.calendar(session);
        current = session.parameters().stream().mapToDouble(Parameter::value).toArray();
        simulation = Simulation.resumable(
                model.program(session.whatIf()), model.forcings(session, calendar), integrator, current);
        simulation.begin(current);
        walk = new Walk(simulation, calendar);
        atRandom = integrator.replicates() > 0;
        List<OutputSeries> outputs = simulation.program.signals();
        means = new int[outputs.size()];
        spreads = new int[outputs.size()];
        spreadParameters = new int[outputs.size()];
        givenSpreads = new double[outputs.size()];
        Map<String, double[]> delays = new HashMap<>();
        model.declaration
                .observations()
                .forEach(observation -> delays.put(
                        observation.signal(), new DelayShares(simulation, observation, model.plan).current()));
        List<PendingReports> all = new ArrayList<>();
        int[] next = {simulation.stateSize()};
        ToIntFunction<DailySeries.Source> place = source -> {
            PendingReports pending = new PendingReports(
                    source,
                    delays.getOrDefault(source.signal(), new double[] {1}),
                    model.plan.of(source.signal()).weekdays(),
                    calendar,
                    session.history().period(),
                    next[0]);
            all.add(pending);
            next[0] += pending.length;
            return pending.first;
        };
        for (int i = 0; i < outputs.size(); i++) {
            OutputSeries output = outputs.get(i);
            means[i] = place.applyAsInt(DailySeries.Source.of(output));
            spreads[i] =
                    output.spreadCell() >= 0 ? place.applyAsInt(FlowCurves.spreadOf(output, model.plan)) : next[0]++;
            spreadParameters[i] = model.plan.of(output.signal()).spread();
            givenSpreads[i] = output.spreadCell() >= 0
                    ? Double.NaN
                    : session.specification()
                            .loss()
                            .observationModel()
                            .spread()
                            .map(Expression::constant)
                            .orElse(OptionalDouble.empty())
                            .orElse(0);
        }
        series = all.toArray(PendingReports[]::new);
        size = next[0];
    }

    void start(double[] parameters, double[] state) {
        System.arraycopy(parameters, 0, current, 0, current.length);
        simulation.begin(current);
        if (atRandom) {
            simulation.roundState();
        }
        walk.observe(0, false);
        simulation.save(state);
        for (PendingReports one : series) {
            one.start(parameters, simulation.memory, state);
        }
        setSpreads(parameters, state);
    }

    void advance(int step, double[] parameters, double[] state, RandomGenerator random) {
        resume(step - 1, parameters, state);
        simulation.setRandom(random);
        for (PendingReports one : series) {
            one.open(step, state);
        }
        moving = state;
        walk.through(step, false, adding);
        simulation.save(state);
        for (PendingReports one : series) {
            one.close(step, parameters, state);
        }
        setSpreads(parameters, state);
    }

    private void add(int day) {
        for (PendingReports one : series) {
            one.add(day, simulation.memory, moving);
        }
    }

    private void setSpreads(double[] parameters, double[] state) {
        for (int i = 0; i < spreads.length; i++) {
            if (!Double.isNaN(givenSpreads[i])) {
                state[spreads[i]] = spreadParameters[i] >= 0 ? parameters[spreadParameters[i]] : givenSpreads[i];
            }
        }
    }

    /** Puts the simulation at the end of a step. */
    void resume(int step, double[] parameters, double[] state) {
        if (!Arrays.equals(parameters, current)) {
            System.arraycopy(parameters, 0, current, 0, current.length);
            simulation.setParameters(current);
        }
        simulation.resume(Math.max(0, calendar.end(step)), state);
    }
}
