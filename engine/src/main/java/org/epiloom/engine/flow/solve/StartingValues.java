package org.epiloom.engine.flow.solve;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.epiloom.api.solve.SolveException;
import org.epiloom.engine.flow.compile.Program;
import org.epiloom.engine.flow.compile.Stoichiometry;

/** Checks the state at t = 0, and finds the scale of its numbers. */
final class StartingValues {
    /** A model with no more people than this is in shares, and is solved as if it had a billion. */
    private static final double SHARES = 2;

    private static final double PERSON_IN_SHARES = 1e-9;

    /** People. A compartment with no more than this has run dry. */
    private static final double EMPTY = 1e-9;

    private final Program program;
    private final boolean[] isPeople;
    private final int[] regions;
    private final double[] totals;
    private double everyone;

    StartingValues(Program program) {
        this.program = program;
        Stoichiometry network = program.network();
        isPeople = new boolean[network.compartments()];
        IntStream.range(0, isPeople.length).forEach(i -> isPeople[i] = network.isPeople(i));
        regions = IntStream.range(0, isPeople.length).map(network::region).toArray();
        totals = new double[program.layout().populations.length()];
    }

    /** Clears what rounding left below zero and returns the size of one person, or throws {@link SolveException}. */
    double check(double[] memory) {
        int populations = program.layout().populations.offset();
        Arrays.fill(totals, 0);
        double smallest = 1;
        for (int i = 0; i < isPeople.length; i++) {
            double population = memory[populations + regions[i]];
            double rounding = Double.isNaN(population) ? 0 : 1e-12 * population;
            if (!(memory[i] >= -rounding && Double.isFinite(memory[i]))) {
                throw unsound(memory[i], i);
            }
            memory[i] = Math.max(0, memory[i]);
            smallest = memory[i] > 1e-3 * rounding && memory[i] < smallest ? memory[i] : smallest;
            totals[regions[i]] += isPeople[i] ? memory[i] : 0;
        }
        everyone = 0;
        for (int region = 0; region < totals.length; region++) {
            double population = memory[populations + region];
            if (totals[region] > population * (1 + 1e-9)) {
                throw new SolveException("the initial values add up to " + Wording.people(totals[region])
                        + ", more than the population of " + Wording.people(population)
                        + ". List compartments that are not people, such as mosquitoes, under 'outside'");
            }
            everyone += totals[region] > 0 || Double.isNaN(population) ? totals[region] : population;
        }
        return isInShares() ? Math.min(smallest, PERSON_IN_SHARES * everyone) : smallest;
    }

    /** Returns how few people count as none. It must stay well above the rounding of the largest flows. */
    double empty() {
        return isInShares() ? 1e-6 * EMPTY * everyone : EMPTY;
    }

    private boolean isInShares() {
        return everyone > 0 && everyone <= SHARES;
    }

    private SolveException unsound(double people, int compartment) {
        Stoichiometry network = program.network();
        return new SolveException(
                network.block(compartment).name().equals(program.declaration().rest()) && people < 0
                        ? "the initial values add up to " + Wording.people(-people)
                                + " more than the population, and leave no rest for " + network.name(compartment)
                        : "the initial value of " + network.name(compartment) + " is " + Wording.people(people)
                                + ", which is no number of people");
    }
}
