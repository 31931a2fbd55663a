package org.epiloom.engine.flow.solve;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.random.RandomGenerator;
import org.epiloom.api.solve.Integrator;
import org.epiloom.api.solve.SolveException;
import org.epiloom.api.solve.Stepper;
import org.epiloom.engine.flow.compile.MemoryLayout;
import org.epiloom.engine.flow.compile.Program;
import org.epiloom.engine.flow.compile.Stoichiometry;
import org.jspecify.annotations.Nullable;

/** A model on its way through the days. It serves many solves, one after another, on one thread. */
public final class Simulation {
    public final Program program;
    public final Workspace workspace;

    /** The workspace's memory, which begins with the state. */
    public final double[] memory;

    private final MemoryLayout layout;
    private final Forcings forcings;
    private final StartingValues startingValues;
    private final SwitchTimes switches;
    private final CompiledSystem system;
    private final Stepper stepper;
    private final @Nullable Delays delays;
    private final @Nullable DailyDelays dailyDelays;
    private int day;

    /** Until when the piecewise values hold. */
    private double heldUntil;

    /** Solves any delays exactly. */
    public Simulation(Program program, Forcings forcings, Integrator integrator) {
        this(program, forcings, integrator, Optional.empty());
    }

    private Simulation(Program program, Forcings forcings, Integrator integrator, Optional<double[]> resumable) {
        this.program = program;
        this.forcings = forcings;
        layout = program.layout();
        workspace = new Workspace(layout.size());
        memory = workspace.memory;
        forcings.prepare(memory);
        startingValues = new StartingValues(program);
        switches = new SwitchTimes(program, memory);
        DelayedCell[] delayed = DelayedCell.all(program, forcings);
        resumable.ifPresent(parameters -> {
            System.arraycopy(parameters, 0, memory, layout.parameters.offset(), layout.parameters.length());
            workspace.run(program.constants);
        });
        delays = delayed.length > 0 && resumable.isEmpty() ? new Delays(delayed) : null;
        dailyDelays = delayed.length > 0 && resumable.isPresent() ? new DailyDelays(delayed, memory) : null;
        system = new CompiledSystem(program, workspace, delays, integrator.replicates() > 0);
        stepper = integrator.stepper(system);
    }

    /** Returns a simulation whose whole state can be saved and resumed. The parameters tell how long its delays are. */
    public static Simulation resumable(Program program, Forcings forcings, Integrator integrator, double[] parameters) {
        return new Simulation(program, forcings, integrator, Optional.of(parameters));
    }

    /** Changes the parameters from now on. Any that follow the model's own are ignored. */
    public void setParameters(double[] parameters) {
        System.arraycopy(parameters, 0, memory, layout.parameters.offset(), layout.parameters.length());
        workspace.run(program.constants);
        system.sizedFor = null;
        heldUntil = Double.NEGATIVE_INFINITY;
    }

    /** Starts a solve at t = 0, or throws {@link SolveException} if the starting state is unsound. */
    public void begin(double[] parameters) {
        setParameters(parameters);
        workspace.run(program.start);
        system.setScale(startingValues.check(memory), startingValues.empty());
        if (delays != null) {
            delays.begin(memory);
            delays.feed(0, 0, memory, memory);
        }
        if (dailyDelays != null) {
            dailyDelays.begin(memory);
        }
        Arrays.fill(memory, layout.today.offset(), layout.today.end(), 0);
        restart(0);
        settle();
    }

    /** Returns how many numbers {@link #save} writes. The compartments come first. */
    public int stateSize() {
        return layout.state.length() + (dailyDelays == null ? 0 : dailyDelays.recent.length);
    }

    /** Writes all that a resumable solve carries from one day to the next. */
    public void save(double[] into) {
        System.arraycopy(memory, 0, into, 0, layout.state.length());
        if (dailyDelays != null) {
            System.arraycopy(dailyDelays.recent, 0, into, layout.state.length(), dailyDelays.recent.length);
        }
    }

    /** Goes on from a saved state, at the end of a day. */
    public void resume(int atDay, double[] saved) {
        System.arraycopy(saved, 0, memory, 0, layout.state.length());
        if (dailyDelays != null) {
            System.arraycopy(saved, layout.state.length(), dailyDelays.recent, 0, dailyDelays.recent.length);
        }
        restart(atDay);
    }

    private void restart(int atDay) {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("the solve was stopped");
        }
        day = atDay;
        heldUntil = Double.NEGATIVE_INFINITY;
        system.restart(atDay);
        stepper.reset();
    }

    /** Makes the memory hold what it did as the current day ended, so that a state that was just set can be read. */
    public void settle() {
        forcings.enter(day, memory);
        memory[layout.now.offset()] = day + Program.JUST_BEFORE;
        memory[layout.time.offset()] = day;
        runPiecewise();
    }

    /** At t = 0, takes the formulas of time as the solve begins with them, and not as they were just before. */
    public void lookAheadAtStart() {
        if (day == 0) {
            memory[layout.now.offset()] = -Program.JUST_BEFORE;
            runPiecewise();
        }
    }

    private void runPiecewise() {
        system.unbroken = false;
        if (!program.piecewise.isEmpty()) {
            workspace.run(program.piecewise);
        }
    }

    /** Sets the random numbers of the days that follow. */
    public void setRandom(RandomGenerator random) {
        system.random = random;
    }

    public void advanceDay() {
        double from = day++;
        if (forcings.enter(day, memory)) {
            heldUntil = from;
        }
        if (dailyDelays != null) {
            dailyDelays.enter(from, memory);
            system.unbroken = false;
        }
        memory[layout.withinDay.offset()] = 0;
        while (from < day) {
            if (from >= heldUntil) {
                heldUntil = switches.next(from);
                memory[layout.now.offset()] = (from + Math.min(heldUntil, day)) / 2;
                runPiecewise();
            }
            double to = heldUntil < day ? heldUntil : day;
            if (delays == null) {
                system.beginRandomStep(to - from);
                stepper.advance(from, to);
            } else {
                advanceInStretches(delays, from, to);
            }
            from = to;
        }
        memory[layout.time.offset()] = day;
    }

    /** Each stretch is taken in two halves, so that the past has two smooth steps to interpolate over. */
    private void advanceInStretches(Delays past, double start, double end) {
        if (start > day - 1) {
            past.echo(start);
        }
        for (double from = start; from < end; ) {
            double to = Math.min(end, past.nextCut(from));
            double middle = (from + to) / 2;
            system.beginStretch(from, middle);
            stepper.advance(from, middle);
            stepper.advance(middle, to);
            from = to;
        }
    }

    /** Returns the day that has just ended. */
    public int day() {
        return day;
    }

    /** Returns the size of one person. */
    public double unit() {
        return system.unit();
    }

    /** Returns why the solve so far may be inaccurate, or empty text. */
    public String doubt() {
        return system.doubt;
    }

    /** Rounds to whole people and carries each remainder on, so that one case split over many strata is not lost. */
    public void roundState() {
        Stoichiometry network = program.network();
        List<Stoichiometry.Block> rest = network.stages(program.declaration().rest());
        int afterRest = rest.isEmpty() ? 0 : rest.get(0).offset() + rest.get(0).size();
        double[] carried = new double[layout.populations.length() + 1];
        for (int k = 0; k < network.compartments(); k++) {
            int i = (afterRest + k) % network.compartments();
            int pool = network.isPeople(i) ? network.region(i) : carried.length - 1;
            double whole = memory[i] == 0 ? 0 : Math.max(0, Math.floor(memory[i] + carried[pool] + 0.5));
            carried[pool] += memory[i] - whole;
            memory[i] = whole;
        }
        system.restart(day);
    }
}
