package org.epiloom.engine.flow.solve;

import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.epiloom.api.solve.FlowSystem;
import org.epiloom.api.solve.Integrator;
import org.epiloom.api.solve.SolveException;
import org.epiloom.api.solve.Stepper;
import org.epiloom.api.solve.Tableau;
import org.epiloom.engine.flow.compile.Routine;
import org.epiloom.engine.flow.compile.Stoichiometry;

/** A model on its way through time. It serves many solves, one after another, on one thread. */
public final class Simulation implements FlowSystem {
    private static final long STEPS_TO_BEGIN_WITH = 100_000;
    private static final long STEPS_A_DAY = 20_000;

    final Rates rates;
    final Stoichiometry network;
    final double[] state;

    /** The people who took each flow since the day began. */
    final double[] today;

    private final Limiter limiter;
    private final double[] next;
    private final double[] scratch;
    private final Stepper stepper;
    private SplittableRandom random = new SplittableRandom(0);
    private int day;
    private double middle;
    private long steps;
    private String doubt = "";

    public Simulation(Rates rates, Integrator integrator) {
        this.rates = rates;
        network = rates.program.network();
        limiter = new Limiter(network);
        state = new double[network.compartments()];
        next = new double[state.length];
        today = new double[network.flows()];
        scratch = new double[today.length];
        stepper = integrator.stepper(this);
    }

    /** Starts a solve at t = 0. */
    public void begin(double[] parameters) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the solve was stopped");
        }
        rates.begin(parameters, state);
        Arrays.fill(today, 0);
        day = 0;
        middle = 0;
        steps = 0;
        doubt = "";
        stepper.reset();
    }

    /** Sets the random numbers of the next day. */
    public void seed(long seed) {
        random = new SplittableRandom(seed);
    }

    public void advanceDay() {
        day++;
        rates.enter(day);
        Arrays.fill(today, 0);
        if (rates.delays == null) {
            stepper.advance(day - 1, day);
        } else {
            advanceInStretches(rates.delays);
        }
    }

    /** Each stretch is taken in two halves, so that the trail has two smooth steps to interpolate over. */
    private void advanceInStretches(Delays delays) {
        double from = day - 1;
        for (double cut : delays.cuts()) {
            double to = day - 1 + cut;
            middle = (from + to) / 2;
            remember(delays, from);
            stepper.advance(from, middle);
            stepper.advance(middle, to);
            from = to;
        }
    }

    private void remember(Delays delays, double time) {
        derivatives(time, state, next);
        delays.record(time, state, next);
    }

    /** Returns the day that has just ended. */
    public int day() {
        return day;
    }

    /** Returns the people who took each flow on that day. The array is live. */
    public double[] moved() {
        return today;
    }

    /** Runs the program's observations or traces at the end of that day. */
    public void read(Routine routine, double[] results) {
        rates.run(routine, day, middle, state, today, results);
    }

    /** Returns why the solve so far may be inaccurate, or empty text. */
    public String doubt() {
        return doubt;
    }

    void doubt(Supplier<String> reason) {
        doubt = doubt.isEmpty() ? reason.get() : doubt;
    }

    /** Counts a step, whether or not it is kept. */
    void spendStep(double time) {
        if (++steps > STEPS_TO_BEGIN_WITH + STEPS_A_DAY * day) {
            throw new SolveException(Wording.at(time) + ", the solve has spent its budget of " + (steps - 1)
                    + " steps, most of all on " + network.name(fastest(time))
                    + ". If some rates are far above the others, choose an integrator for stiff systems");
        }
    }

    /** Returns the compartment that turns over fastest. */
    private int fastest(double time) {
        rates(time, state, scratch);
        return IntStream.range(0, state.length)
                .boxed()
                .max(Comparator.comparingDouble(
                        i -> IntStream.concat(Arrays.stream(network.inflows(i)), Arrays.stream(network.outflows(i)))
                                        .mapToDouble(flow -> Math.abs(scratch[flow]))
                                        .sum()
                                / (state[i] + Stoichiometry.EMPTY)))
                .orElse(0);
    }

    @Override
    public void move(double time, double[] moved) {
        spendStep(time);
        System.arraycopy(moved, 0, scratch, 0, scratch.length);
        limiter.settle(state, scratch, next);
        for (int i = 0; i < next.length; i++) {
            if (!Double.isFinite(next[i])) {
                throw new SolveException(Wording.at(time) + ", the solve blew up: " + network.name(i) + " was "
                        + Wording.people(state[i]) + " and is now " + next[i]
                        + ". Look for growth without limit, a division by zero or the log of zero");
            }
        }
        System.arraycopy(next, 0, state, 0, state.length);
        for (int flow = 0; flow < today.length; flow++) {
            today[flow] += scratch[flow];
        }
        if (rates.delays != null) {
            remember(rates.delays, time);
        }
    }

    @Override
    public void rates(double time, double[] at, double[] into) {
        rates.run(rates.program.rates(), time, middle, at, into, into);
        limiter.gate(at, into);
    }

    @Override
    public void derivatives(double time, double[] at, double[] into) {
        rates(time, at, scratch);
        Arrays.fill(into, 0, state.length, 0);
        network.apply(scratch, into);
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
        return today.length;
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
        return rates.delays == null ? new double[0] : rates.delays.lags();
    }

    @Override
    public boolean variesInTime() {
        return rates.program.variesInTime();
    }

    @Override
    public double[] state() {
        return state;
    }

    @Override
    public RandomGenerator random() {
        return random;
    }
}
