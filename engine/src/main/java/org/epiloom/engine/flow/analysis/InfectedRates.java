package org.epiloom.engine.flow.analysis;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.epiloom.engine.flow.compile.MemoryLayout;
import org.epiloom.engine.flow.compile.Procedure;
import org.epiloom.engine.flow.compile.Program;
import org.epiloom.engine.flow.compile.Stoichiometry;
import org.epiloom.engine.flow.declare.Transmission;
import org.epiloom.engine.flow.solve.Simulation;
import org.epiloom.engine.flow.solve.Workspace;

/** The flows into and out of the infected compartments, as linear functions of the infected: the products with F and V. */
final class InfectedRates {
    /** The infected compartments. Vectors here have an element for each. */
    final int[] infected;

    private final Simulation simulation;
    private final Workspace workspace;
    private final Procedure.Linearised slopes;
    private final double[] saved;
    private final int firstRate;

    /** Each row of these is a flow and the place of an infected compartment. */
    private final int[][] infections;

    private final int[][] gains;
    private final int[][] losses;
    private boolean finite;

    InfectedRates(Simulation simulation) {
        Program program = simulation.program;
        Stoichiometry network = program.network();
        Transmission transmission = program.declaration().transmission();
        this.simulation = simulation;
        workspace = simulation.workspace;
        slopes = program.invasion.linearised();
        saved = new double[slopes.savedSize()];
        firstRate = program.layout().rates.offset();
        infected = network.numbers(transmission.infected());
        IntPredicate isInfection = flow -> network.transition(flow).role() == Stoichiometry.Role.MOVE
                && transmission
                        .infections()
                        .contains(network.transition(flow).flow().name());
        infections = touching(network::inflows, isInfection);
        gains = touching(network::inflows, isInfection.negate());
        losses = touching(network::outflows, flow -> true);
    }

    private int[][] touching(IntFunction<int[]> flows, IntPredicate counts) {
        return IntStream.range(0, infected.length)
                .boxed()
                .flatMap(place -> Arrays.stream(flows.apply(infected[place]))
                        .filter(counts)
                        .mapToObj(flow -> new int[] {flow, place}))
                .toArray(int[][]::new);
    }

    /** Returns the places that new infections enter. */
    int[] entries() {
        return Arrays.stream(infections)
                .mapToInt(infection -> infection[1])
                .distinct()
                .toArray();
    }

    /** Takes the simulation's current state. */
    void linearise() {
        simulation.lookAheadAtStart();
        MemoryLayout layout = simulation.program.layout();
        System.arraycopy(simulation.memory, 0, simulation.memory, layout.probe.offset(), layout.state.length());
        workspace.run(slopes.saving(), saved);
        finite = true;
    }

    boolean areFinite() {
        return finite;
    }

    /** Writes F x. */
    void newInfections(double[] people, double[] into) {
        apply(people, into);
        add(infections, 1, into);
    }

    /** Writes V x. */
    void departures(double[] people, double[] into) {
        apply(people, into);
        add(losses, 1, into);
        add(gains, -1, into);
    }

    private void apply(double[] people, double[] cleared) {
        for (int i = 0; i < infected.length; i++) {
            workspace.derivative[infected[i]] = people[i];
            cleared[i] = 0;
        }
        workspace.run(slopes.tangent().get(), saved);
    }

    private void add(int[][] flows, double sign, double[] into) {
        for (int[] flow : flows) {
            double rate = workspace.derivative[firstRate + flow[0]];
            finite &= Double.isFinite(rate);
            into[flow[1]] += sign * rate;
        }
    }
}
