package org.epiloom.engine.flow;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;
import org.epiloom.api.data.Period;
import org.epiloom.api.solve.Integrator;
import org.epiloom.engine.flow.compile.Program;
import org.epiloom.engine.flow.declare.Declaration.Observation;
import org.epiloom.engine.flow.solve.Rates;
import org.epiloom.engine.flow.solve.Simulation;

/** Solves one region's model period by period, and keeps count of what is observed on the way. */
final class Solver {
    final Program program;
    final Rates rates;
    final Simulation simulation;

    /** The last period's value of each observation in each group. */
    final double[] observed;

    /** The people who took each flow in the last period. Only {@link #walk} keeps count. */
    final double[] moved;

    private final Period period;
    private final int groups;
    private final boolean[] isCount;
    private final double[] today;

    Solver(Program program, Rates rates, Integrator integrator, Period period) {
        this.program = program;
        this.rates = rates;
        this.period = period;
        simulation = new Simulation(rates, integrator);
        groups = program.declaration().groups().size();
        List<Observation> observations = program.declaration().observations();
        isCount = new boolean[observations.size() * groups];
        for (int i = 0; i < isCount.length; i++) {
            isCount[i] = observations.get(i / groups).isCount();
        }
        observed = new double[isCount.length];
        today = new double[isCount.length];
        moved = new double[simulation.flows()];
    }

    Solver with(Integrator other) {
        return new Solver(program, rates, other, period);
    }

    /** Writes each signal's curve. This is the hot path of a fit. */
    void signals(double[] parameters, int steps, double[][] into) {
        begin(parameters);
        for (int step = 0; step < steps; step++) {
            for (int day = 0; step > 0 && day < period.days(); day++) {
                advanceDay(day);
            }
            for (int signal = 0; signal < into.length; signal++) {
                into[signal][step] = groups == 1 ? observed[signal] : sum(observed, signal * groups, groups);
            }
        }
    }

    void begin(double[] parameters) {
        simulation.begin(parameters);
        observeStart();
    }

    /** The count of the period that ends at t = 0 is not known. */
    void observeStart() {
        simulation.read(program.observe(), observed);
        for (int i = 0; i < observed.length; i++) {
            observed[i] = isCount[i] ? Double.NaN : observed[i];
        }
    }

    /** Goes through a solve that has begun, calling back before each day and at the end of each period. */
    void walk(int steps, Runnable beforeDay, IntConsumer afterStep) {
        Arrays.fill(moved, Double.NaN);
        afterStep.accept(0);
        for (int step = 1; step < steps; step++) {
            Arrays.fill(moved, 0);
            for (int day = 0; day < period.days(); day++) {
                beforeDay.run();
                advanceDay(day);
                Arrays.setAll(moved, flow -> moved[flow] + simulation.moved()[flow]);
            }
            afterStep.accept(step);
        }
    }

    private void advanceDay(int ofPeriod) {
        simulation.advanceDay();
        simulation.read(program.observe(), ofPeriod == 0 ? observed : today);
        for (int i = 0; ofPeriod > 0 && i < observed.length; i++) {
            observed[i] = isCount[i] ? observed[i] + today[i] : today[i];
        }
    }

    static double sum(double[] values, int first, int count) {
        double sum = 0;
        for (int i = first; i < first + count; i++) {
            sum += values[i];
        }
        return sum;
    }
}
