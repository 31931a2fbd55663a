package org.epiloom.engine.flow.solve;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.epiloom.api.solve.SolveException;
import org.epiloom.api.solve.Tableau;
import org.epiloom.engine.flow.compile.FusedStep;
import org.epiloom.engine.flow.compile.MemoryLayout;
import org.epiloom.engine.flow.compile.Stoichiometry;
import org.epiloom.engine.flow.graph.Cells;
import org.jspecify.annotations.Nullable;

/** Takes single steps of an explicit method: fused with the rates where it can, and otherwise stage by stage. */
final class RungeKutta {
    /** An exponential beyond this, or below its inverse, is about to lose its digits. */
    private static final double LARGEST = 1e200;

    private final CompiledSystem system;
    private final MemoryLayout layout;
    private final double[] memory;
    private final Stoichiometry network;
    private final @Nullable FusedStep fused;
    private final double relative;
    private final double absolute;
    private final double[][] stages;
    private final double[] shares;
    private final double[] weights;
    private final double[] errorWeights;
    private final double[][] rates;
    private final double[] moved;
    private final double[] spare;
    private final double[] trial;
    private final double[] errors;

    /** The state and today's flows, in case a fused step is not kept. */
    private final double[] before;

    // A step of a small model is so short that looking these up would show.
    private final int timeCell;
    private final int stepLengthCell;
    private final int withinDayCell;
    private final int errorCell;
    private final int overdraftCell;

    /** Tolerances of zero mean that the error is not estimated. */
    RungeKutta(CompiledSystem system, Tableau tableau, double relative, double absolute) {
        this.system = system;
        this.relative = relative;
        this.absolute = absolute;
        network = system.network;
        layout = system.program.layout();
        memory = system.memory;
        timeCell = layout.time.offset();
        stepLengthCell = layout.stepLength.offset();
        withinDayCell = layout.withinDay.offset();
        errorCell = layout.error.offset();
        overdraftCell = layout.overdraft.offset();

        before = new double[layout.today.end()];
        fused = system.delays == null ? system.program.fuse(tableau, relative > 0) : null;
        stages = tableau.stages().stream().map(RungeKutta::unboxed).toArray(double[][]::new);
        shares = Arrays.stream(stages)
                .mapToDouble(row -> Arrays.stream(row).sum())
                .toArray();
        weights = unboxed(tableau.weights());
        errorWeights = unboxed(tableau.errorWeights());
        rates = new double[stages.length][system.flows()];
        moved = new double[system.flows()];
        spare = new double[system.flows()];
        trial = new double[system.compartments()];
        errors = new double[system.compartments()];
    }

    /**
     * Tries a step, and takes it if its error is at most 1 or it is forced.
     *
     * @param length the time between the two, but for rounding
     * @return the errors as shares of what is allowed, summed as {@link FusedStep#NORM} says; NaN if the rates were not finite
     */
    double attempt(double from, double to, double length, boolean forced) {
        if (fused != null && !forced) {
            System.arraycopy(memory, 0, before, 0, before.length);
            take(fused, from, length);
            double error = memory[errorCell];
            boolean sound = memory[overdraftCell] == 0;
            if (sound && error <= 1) {
                memory[withinDayCell] = 1;
                system.unbroken = isInRange(fused.exponentials());
                system.stateChanged();
                system.spendStep(to);
                return error;
            }
            System.arraycopy(before, 0, memory, 0, before.length);
            system.workspace.retract();
            system.unbroken = false;
            // Near an empty compartment, only the limits on the flows give the true error.
            if (error > 1 && (sound || !network.canRunDry())) {
                system.spendStep(from);
                return error;
            }
        }
        return stageByStage(from, to, forced);
    }

    private void take(FusedStep step, double time, double length) {
        if (!equals(system.sizedFor) || memory[stepLengthCell] != length) {
            system.sizedFor = this;
            memory[stepLengthCell] = length;
            memory[layout.relativeTolerance.offset()] = relative / 2;
            memory[layout.absoluteTolerance.offset()] = absolute * system.unit();
            system.workspace.run(step.resize());
            system.unbroken = false;
        }
        memory[timeCell] = time;
        if (!system.unbroken && !step.prepare().isEmpty()) {
            system.workspace.run(step.prepare());
        }
        system.workspace.run(step.take());
    }

    private boolean isInRange(Cells exponentials) {
        for (int cell = exponentials.offset(); cell < exponentials.end(); cell++) {
            if (!(memory[cell] > 1 / LARGEST && memory[cell] < LARGEST)) {
                return false;
            }
        }
        return true;
    }

    private double stageByStage(double from, double to, boolean forced) {
        double step = to - from;
        for (int stage = 0; stage < stages.length; stage++) {
            advance(stages[stage], step);
            system.rates(from + shares[stage] * step, trial, rates[stage]);
        }
        advance(weights, step);
        double error = relative > 0 ? error(step) : checkStability(from, step);
        if (error <= 1 || forced) {
            system.move(to, moved);
        } else {
            system.spendStep(from);
        }
        return error;
    }

    private void advance(double[] row, double step) {
        combine(row, step, moved);
        System.arraycopy(memory, 0, trial, 0, trial.length);
        network.apply(moved, trial);
    }

    private void combine(double[] row, double step, double[] into) {
        Arrays.fill(into, 0);
        for (int stage = 0; stage < row.length; stage++) {
            double weight = row[stage] * step;
            double[] rate = rates[stage];
            for (int flow = 0; weight != 0 && flow < into.length; flow++) {
                into[flow] += weight * rate[flow];
            }
        }
    }

    private double error(double step) {
        combine(errorWeights, step, spare);
        Arrays.fill(errors, 0);
        network.apply(spare, errors);
        double sum = 0;
        for (int i = 0; i < errors.length; i++) {
            double share = errors[i] / (absolute * system.unit() + relative * 0.5 * (memory[i] + Math.abs(trial[i])));
            double square = share * share;
            sum += square * square * (square * square);
        }
        return sum;
    }

    /** A fixed step that is too long for a rate would be hidden by the limits on flows, so it is reported here. */
    private double checkStability(double time, double step) {
        for (int flow = 0; flow < moved.length; flow++) {
            int source = network.from(flow);
            if (network.isPerPerson(flow) && rates[0][flow] * step > memory[source] * (1 + 1e-9) + system.empty()) {
                int overshooting = flow;
                Supplier<String> cause = () -> Wording.at(time) + ", the flow " + network.flowName(overshooting)
                        + " would take more than all of " + network.name(source)
                        + " in one step. Shorten the integrator's step, or choose one that adapts it";
                if (moved[flow] < 0) {
                    throw new SolveException("the solve blew up: " + cause.get());
                }
                system.doubt(cause);
            }
        }
        return 0;
    }

    private static double[] unboxed(List<Double> numbers) {
        return numbers.stream().mapToDouble(Double::doubleValue).toArray();
    }
}
