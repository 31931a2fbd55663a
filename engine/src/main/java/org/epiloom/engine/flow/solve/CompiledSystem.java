package org.epiloom.engine.flow.solve;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.epiloom.api.solve.FlowSystem;
import org.epiloom.api.solve.SolveException;
import org.epiloom.api.solve.Stepper;
import org.epiloom.api.solve.Tableau;
import org.epiloom.engine.flow.compile.MemoryLayout;
import org.epiloom.engine.flow.compile.Procedure;
import org.epiloom.engine.flow.compile.Program;
import org.epiloom.engine.flow.compile.Stoichiometry;
import org.jspecify.annotations.Nullable;

/** A compiled model as an integrator sees it. */
final class CompiledSystem implements FlowSystem {
    private static final long STEPS_TO_BEGIN_WITH = 100_000;
    private static final long STEPS_A_DAY = 20_000;

    final Program program;
    final Workspace workspace;
    final Stoichiometry network;
    final double[] memory;
    final @Nullable Delays delays;

    RandomGenerator random = new SplittableRandom(0);
    String doubt = "";

    /** The method whose terms of the step's length are in the memory. */
    @Nullable
    RungeKutta sizedFor;

    /** Whether nothing that the rates read has changed since that method's last fused step ended. */
    boolean unbroken;

    private final MemoryLayout layout;
    private final Limiter limiter;
    private final @Nullable EnvironmentalNoise noise;
    private final double[] next;
    private final double[] scratch;

    /** A copy of the state, which is kept up only once an integrator has asked for it. */
    private final double[] state;

    private boolean stateIsShared;
    private double[] linearisation = {};
    private @Nullable GatedRates gated;
    private double unit = 1;
    private double empty;
    private double middle;
    private double began;
    private long steps;

    CompiledSystem(Program program, Workspace workspace, @Nullable Delays delays, boolean random) {
        this.program = program;
        this.workspace = workspace;
        this.delays = delays;
        memory = workspace.memory;
        layout = program.layout();
        network = program.network();
        limiter = new Limiter(network);
        noise = random && !program.noises().isEmpty() ? new EnvironmentalNoise(program.noises()) : null;
        state = new double[network.compartments()];
        next = new double[state.length];
        scratch = new double[network.flows()];
    }

    void setScale(double person, double none) {
        empty = none;
        unit = person;
        memory[layout.empty.offset()] = 2 * empty();
    }

    double empty() {
        return empty;
    }

    void restart(double time) {
        began = time;
        middle = 0;
        steps = 0;
        doubt = "";
        unbroken = false;
        stateChanged();
    }

    void stateChanged() {
        if (stateIsShared) {
            System.arraycopy(memory, 0, state, 0, state.length);
        }
    }

    /** Notes the state at the start of a stretch of a model with delays. */
    void beginStretch(double from, double halfway) {
        middle = halfway;
        remember(from);
    }

    private void remember(double time) {
        if (delays != null) {
            derivatives(time, memory, next);
            delays.record(time, memory, next);
        }
    }

    void doubt(Supplier<String> reason) {
        doubt = doubt.isEmpty() ? reason.get() : doubt;
    }

    /** Counts a step, whether or not it is kept. */
    void spendStep(double time) {
        if (++steps > STEPS_TO_BEGIN_WITH && steps > STEPS_TO_BEGIN_WITH + STEPS_A_DAY * Math.ceil(time - began)) {
            throw new SolveException(Wording.at(time) + ", the solve has spent its budget of " + (steps - 1)
                    + " steps, most of all on " + network.name(fastest(time))
                    + ". If some rates are far above the others, choose an integrator for stiff systems");
        }
    }

    /** Returns the compartment that turns over fastest. */
    private int fastest(double time) {
        rates(time, memory, scratch);
        return IntStream.range(0, state.length)
                .boxed()
                .max(Comparator.comparingDouble(
                        i -> IntStream.concat(Arrays.stream(network.inflows(i)), Arrays.stream(network.outflows(i)))
                                        .mapToDouble(flow -> Math.abs(scratch[flow]))
                                        .sum()
                                / (memory[i] + empty())))
                .orElse(0);
    }

    @Override
    public void move(double time, double[] moved) {
        spendStep(time);
        unbroken = false;
        workspace.tape().tear();
        double[] taken = limiter.settle(memory, moved, next);
        for (int i = 0; i < next.length; i++) {
            if (!Double.isFinite(next[i])) {
                throw new SolveException(Wording.at(time) + ", the solve blew up: " + network.name(i) + " was "
                        + Wording.people(memory[i]) + " and is now " + next[i]
                        + ". Look for growth without limit, a division by zero or the log of zero");
            }
            memory[i] = next[i];
            state[i] = next[i];
        }
        int today = layout.today.offset();
        boolean first = memory[layout.withinDay.offset()] == 0;
        for (int flow = 0; flow < scratch.length; flow++) {
            memory[today + flow] = first ? taken[flow] : memory[today + flow] + taken[flow];
        }
        memory[layout.withinDay.offset()] = 1;
        remember(time);
    }

    private void probe(double time, double[] at) {
        int probe = layout.probe.offset();
        for (int i = 0; i < state.length; i++) {
            memory[probe + i] = at[i];
        }
        memory[layout.time.offset()] = time;
        if (delays != null) {
            delays.feed(time, middle, at, memory);
        }
    }

    @Override
    public void rates(double time, double[] at, double[] into) {
        probe(time, at);
        workspace.run(program.rates.plain());
        int rates = layout.rates.offset();
        for (int flow = 0; flow < scratch.length; flow++) {
            into[flow] = memory[rates + flow];
        }
        if (noise != null) {
            noise.apply(memory, random, into);
        }
        limiter.gate(at, into, empty());
    }

    @Override
    public void linearise(double time, double[] at) {
        gated = limiter.isGating(at, empty()) ? new GatedRates(this, time, at) : null;
        if (gated != null) {
            return;
        }
        Procedure.Linearised rates = program.rates.linearised();
        linearisation = linearisation.length == rates.savedSize() ? linearisation : new double[rates.savedSize()];
        probe(time, at);
        workspace.run(rates.saving(), linearisation);
    }

    @Override
    public void rateSlopes(double[] direction, double[] into) {
        if (gated != null) {
            gated.slopes(direction, into);
            return;
        }
        System.arraycopy(direction, 0, workspace.derivative, layout.probe.offset(), state.length);
        workspace.run(program.rates.linearised().tangent().get(), linearisation);
        System.arraycopy(workspace.derivative, layout.rates.offset(), into, 0, scratch.length);
    }

    @Override
    public void derivatives(double time, double[] at, double[] into) {
        rates(time, at, scratch);
        Arrays.fill(into, 0, state.length, 0);
        network.apply(scratch, into);
    }

    @Override
    public void beginRandomStep(double days) {
        if (noise != null) {
            noise.beginStep(days);
        }
    }

    @Override
    public Stepper rungeKutta(Tableau tableau, double longestStep) {
        return new FixedSteps(new RungeKutta(this, tableau, 0, 0), longestStep);
    }

    @Override
    public Stepper adaptiveRungeKutta(Tableau tableau, double relative, double absolute) {
        if (tableau.errorWeights().isEmpty() || !(relative > 0 && absolute > 0)) {
            throw new IllegalArgumentException("adaptive steps need error weights, and tolerances above zero");
        }
        return new AdaptiveSteps(new RungeKutta(this, tableau, relative, absolute), tableau.order());
    }

    @Override
    public int compartments() {
        return state.length;
    }

    @Override
    public int flows() {
        return scratch.length;
    }

    @Override
    public int from(int flow) {
        return network.from(flow);
    }

    @Override
    public int to(int flow) {
        return network.to(flow);
    }

    @Override
    public String name(int compartment) {
        return network.name(compartment);
    }

    @Override
    public double[] lags() {
        return delays == null ? new double[0] : delays.lags();
    }

    @Override
    public boolean variesInTime() {
        return program.variesInTime();
    }

    @Override
    public double[] state() {
        if (!stateIsShared) {
            stateIsShared = true;
            stateChanged();
        }
        return state;
    }

    @Override
    public double unit() {
        return unit;
    }

    @Override
    public RandomGenerator random() {
        return random;
    }
}
