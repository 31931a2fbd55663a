package org.epiloom.engine.flow.solve;

import java.util.Arrays;
import org.epiloom.api.solve.SolveException;
import org.epiloom.engine.flow.compile.InputSlot;
import org.epiloom.engine.flow.compile.Program;
import org.epiloom.engine.flow.compile.Routine;
import org.epiloom.engine.flow.compile.Stoichiometry;
import org.jspecify.annotations.Nullable;

/** A model's arithmetic for one region: its memory, and the generated code that works on it. One thread uses it. */
public final class Rates {
    final Program program;
    final double[] memory;
    final @Nullable Delays delays;

    private final Forcings surroundings;
    private final Mixing mixing;
    private final InputSlot[] mixed;
    private final int[] mixedFrom;
    private final @Nullable Routine daily;

    public Rates(Program program, Mixing mixing, Forcings surroundings) {
        this.program = program;
        this.mixing = mixing;
        this.surroundings = surroundings;
        memory = surroundings.memory();
        mixed = program.feeds(InputSlot.Source.MIXED).toArray(InputSlot[]::new);
        mixedFrom = Arrays.stream(mixed)
                .mapToInt(feed -> program.network().first(feed.name()))
                .toArray();
        daily = program.daily().orElse(null);
        delays = program.declaration().needs().delays() ? new Delays(program, surroundings) : null;
    }

    /** Takes a solve's parameters and writes its starting state, or throws {@link SolveException} if that is unsound. */
    public void begin(double[] parameters, double[] state) {
        System.arraycopy(parameters, 0, memory, program.firstParameter(), parameters.length);
        program.start().run(memory, state, state, state, 0);
        checkStart(state);
        if (delays != null) {
            delays.begin(memory, state);
        }
        enter(0);
    }

    void enter(int day) {
        surroundings.enter(day, memory);
        if (daily != null) {
            daily.run(memory, memory, memory, memory, day);
        }
    }

    /** Runs one of the program's routines at a time within the stretch that has the given middle. */
    void run(Routine routine, double time, double middle, double[] state, double[] flows, double[] results) {
        mix(state);
        if (delays != null) {
            delays.feed(time, middle, state, memory);
        }
        routine.run(memory, state, flows, results, time);
    }

    /** Writes the flows' rates for a state that has always been the same, and that no flow can exhaust. */
    public void steady(double time, double[] state, double[] into) {
        mix(state);
        if (delays != null) {
            delays.feedSteady(state, memory);
        }
        program.rates().run(memory, state, into, into, time);
    }

    private void mix(double[] state) {
        for (int i = 0; i < mixed.length; i++) {
            mixing.mix(state, mixedFrom[i], memory, mixed[i].slot());
        }
    }

    private void checkStart(double[] state) {
        double population = memory[Program.POPULATION];
        double rounding = Double.isNaN(population) ? 0 : 1e-12 * population;
        double total = 0;
        for (int i = 0; i < state.length; i++) {
            if (!(state[i] >= -rounding && Double.isFinite(state[i]))) {
                throw unsound(state, i);
            }
            state[i] = Math.max(0, state[i]);
            total += state[i];
        }
        if (total > population + 1000 * rounding) {
            throw new SolveException("the initial values add up to " + Wording.people(total)
                    + ", more than the population of " + Wording.people(population));
        }
    }

    private SolveException unsound(double[] state, int compartment) {
        Stoichiometry network = program.network();
        int rest = network.first(program.declaration().rest());
        boolean isRest = compartment >= rest
                && compartment < rest + program.declaration().groups().size();
        return new SolveException(
                isRest && state[compartment] < 0
                        ? "the initial values add up to " + Wording.people(-state[compartment])
                                + " more than the population, and leave no rest for " + network.name(compartment)
                        : "the initial value of " + network.name(compartment) + " is "
                                + Wording.people(state[compartment]) + ", which is no number of people");
    }
}
