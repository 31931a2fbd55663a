package org.epiloom.engine.flow.analysis;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathArithmeticException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.epiloom.engine.flow.compile.Stoichiometry;
import org.epiloom.engine.flow.declare.Declaration;
import org.epiloom.engine.flow.solve.Simulation;
import org.epiloom.engine.flow.strata.Strata;

/**
 * The reproduction number as the dominant eigenvalue of the next-generation matrix F V⁻¹ (van den Driessche and Watmough
 * 2002). F and V are the rates' exact slopes from a state without the infected. F is never formed: generated code applies
 * it, in a power iteration. One thread uses it.
 */
public final class NextGenerationMatrix {
    private static final double SETTLED = 1e-10;
    private static final double NEARLY_SETTLED = 1e-5;

    /** So few people that they change no rate, even in a model of shares. */
    private static final double TRACE = 1e-50;

    /** The flows worked out in one iteration times the iterations allowed, for Rt on one day. */
    private static final long EFFORT = 2_000_000;

    /** Up to these sizes, an iteration that does not settle gives way to a full decomposition, for Rt and for R0. */
    private static final int SMALL = 60;

    private static final int LARGE = 500;

    private final Simulation simulation;
    private final Stoichiometry network;
    private final InfectedRates rates;
    private final ResidenceTimes stays;

    /** Among the infected compartments, those that new infections enter. */
    private final int[] entries;

    private final int[] regions;
    private final int iterations;
    private final double[] generation;
    private final double[] days;
    private final double[] next;

    private NextGenerationMatrix(Simulation simulation) {
        this.simulation = simulation;
        network = simulation.program.network();
        rates = new InfectedRates(simulation);
        stays = new ResidenceTimes(rates, network);
        entries = rates.entries();
        regions = Arrays.stream(rates.infected).map(network::region).toArray();
        iterations = (int) Math.max(100, Math.min(2000, EFFORT / Math.max(1, network.flows())));
        generation = new double[rates.infected.length];
        days = new double[generation.length];
        next = new double[generation.length];
    }

    /** Returns the matrix of a simulation's current state, unless its equations have none. */
    public static Optional<NextGenerationMatrix> of(Simulation simulation) {
        return obstacle(simulation.program.declaration()).isEmpty()
                ? Optional.of(new NextGenerationMatrix(simulation))
                : Optional.empty();
    }

    /** Returns why a model's equations have no reproduction number, if they have none. */
    public static Optional<String> obstacle(Declaration declaration) {
        if (declaration.transmission().infected().isEmpty()) {
            return Optional.of("no flow was found to be a new infection. If one is, name it under 'infections'");
        }
        List<String> infected = declaration.transmission().infected();
        return declaration.flows().stream()
                .filter(flow -> infected.contains(flow.to()) || !Collections.disjoint(infected, flow.sources()))
                .filter(flow -> declaration.transmission().delayedFlows().contains(flow.name()))
                .findFirst()
                .map(
                        flow -> "'" + flow.name()
                                + "' follows the delay of a flow, which a next-generation matrix cannot hold. A rate with 'stages' comes close");
    }

    /**
     * Puts the simulation, which stands at t = 0, into the state that it would have had nobody ever been infected. A
     * trace of infection stays, so that a rate such as {@code max(0, I / N)} shows its slope from above.
     *
     * @return why that state has no reproduction number, if the rates have no slope there
     */
    public Optional<String> removeInfection() {
        double[] state = simulation.memory;
        Strata strata = simulation.program.declaration().strata();
        simulation.program.declaration().transmission().susceptibleOrigin().forEach((later, origin) -> {
            Stoichiometry.Block target = network.stages(origin).get(0);
            for (Stoichiometry.Block block : network.stages(later)) {
                for (int cell = 0; cell < block.size(); cell++) {
                    state[target.offset() + strata.project(cell, block.shape(), target.shape())] +=
                            state[block.offset() + cell];
                    state[block.offset() + cell] = 0;
                }
            }
        });
        Arrays.stream(rates.infected).forEach(compartment -> state[compartment] = 0);
        int[] people = network.blocks().stream()
                .mapToInt(Stoichiometry.Block::offset)
                .filter(network::isPeople)
                .toArray();
        int[] seeded = Arrays.stream(rates.infected)
                .filter(compartment -> !network.isPeople(compartment)
                        || Arrays.stream(people)
                                .anyMatch(first -> state[
                                                first
                                                        + compartment
                                                        - network.block(compartment)
                                                                .offset()]
                                        > 0))
                .toArray();
        double[] faint = slopes(seeded, TRACE);
        double[] fainter = slopes(seeded, TRACE * TRACE);
        double largest = Arrays.stream(faint).map(Math::abs).max().orElse(0);
        return IntStream.range(0, faint.length)
                        .allMatch(i -> Math.abs(faint[i] - fainter[i]) <= NEARLY_SETTLED * largest)
                ? Optional.empty()
                : Optional.of(notProportional());
    }

    /** Returns the new infections for each infected person, with so many people in some compartments. */
    private double[] slopes(int[] compartments, double people) {
        Arrays.stream(compartments).forEach(compartment -> simulation.memory[compartment] = people);
        rates.linearise();
        Arrays.fill(days, 1);
        rates.newInfections(days, next);
        return next.clone();
    }

    /** Returns the number in the current state, or NaN if there is none. More effort is worth it for R0. */
    public double dominant(boolean thorough) {
        double[] number = {Double.NaN};
        if (!prepare()) {
            return Double.NaN;
        }
        double change = iterate(false, number, SETTLED, thorough ? 50 * iterations : iterations);
        if (!(change > SETTLED)) {
            return Double.isFinite(number[0]) ? number[0] : Double.NaN;
        }
        return entries.length <= (thorough ? LARGE : SMALL)
                ? decomposed()
                : change <= NEARLY_SETTLED ? number[0] : Double.NaN;
    }

    /**
     * Writes each region's number: how its infections would grow in a generation if infection were equally common in all
     * regions. For a region that meets no other, that is its own dominant eigenvalue.
     */
    public void byRegion(double[] numbers, double tolerance) {
        if (!prepare() || iterate(true, numbers, tolerance, iterations) > Math.max(100 * tolerance, NEARLY_SETTLED)) {
            Arrays.fill(numbers, Double.NaN);
        }
    }

    /** Returns why the last number was NaN. */
    public String whyNone() {
        return !stays.isSound()
                ? (rates.areFinite() ? "some who are infected stay so for ever" : notProportional())
                : rates.areFinite()
                        ? "the next-generation matrix's largest eigenvalues lie too close together to be found"
                        : notProportional();
    }

    private static String notProportional() {
        return "a rate is not proportional to the infected when they are few, as with a power of I or a division by nobody";
    }

    private boolean prepare() {
        rates.linearise();
        return stays.factorise();
    }

    /** Returns how much the last iteration changed the generation. */
    private double iterate(boolean local, double[] numbers, double tolerance, int most) {
        int populations = simulation.program.layout().populations.offset();
        boolean several = local && numbers.length > 1;
        Arrays.fill(numbers, 0);
        Arrays.fill(generation, 0);
        for (int entry : entries) {
            numbers[local ? regions[entry] : 0]++;
        }
        double everyone = 0;
        for (int entry : entries) {
            generation[entry] = (several ? simulation.memory[populations + regions[entry]] : 1)
                    / numbers[local ? regions[entry] : 0];
            everyone += generation[entry];
        }
        double change = Double.POSITIVE_INFINITY;
        for (int i = 0; i < most && change > tolerance; i++) {
            offspring();
            Arrays.fill(numbers, 0);
            for (int entry : entries) {
                numbers[local ? regions[entry] : 0] +=
                        next[entry] / (several ? simulation.memory[populations + regions[entry]] : 1);
            }
            change = 0;
            for (int entry : entries) {
                double number = numbers[local ? regions[entry] : 0];
                double step = number == 0 ? 0 : next[entry] / number - generation[entry];
                change += Math.abs(step) / everyone;
                // Host and vector take turns, and only a blend of two generations settles.
                generation[entry] += i == 0 ? step : step / 2;
            }
        }
        return change;
    }

    private void offspring() {
        System.arraycopy(generation, 0, days, 0, days.length);
        stays.solve(days);
        rates.newInfections(days, next);
    }

    private double decomposed() {
        double[][] matrix = new double[entries.length][];
        for (int i = 0; i < entries.length; i++) {
            Arrays.fill(generation, 0);
            generation[entries[i]] = 1;
            offspring();
            matrix[i] = Arrays.stream(entries).mapToDouble(entry -> next[entry]).toArray();
        }
        try {
            return Arrays.stream(new EigenDecomposition(new Array2DRowRealMatrix(matrix, false)).getRealEigenvalues())
                    .max()
                    .orElseThrow();
        } catch (MathIllegalStateException | MathArithmeticException unsettled) {
            return Double.NaN;
        }
    }
}
