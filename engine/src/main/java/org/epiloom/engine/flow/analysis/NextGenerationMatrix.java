package org.epiloom.engine.flow.analysis;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.epiloom.engine.flow.compile.Program;
import org.epiloom.engine.flow.compile.Stoichiometry;
import org.epiloom.engine.flow.declare.Declaration;
import org.epiloom.engine.flow.declare.Transmission;
import org.epiloom.engine.flow.solve.Mixing;
import org.epiloom.engine.flow.solve.Rates;

/**
 * The reproduction number as the dominant eigenvalue of the next-generation matrix F V⁻¹ (van den Driessche and Watmough
 * 2002). V has a small block for each group. F is never formed: the rates themselves apply it, in a power iteration.
 */
public final class NextGenerationMatrix {
    /** People. So few infected leave the rates linear. */
    private static final double FEW = 1e-6;

    private static final double SETTLED = 1e-11;

    /** Rates worked out in one iteration times the iterations allowed, for Rt on one day. */
    private static final long EFFORT = 5_000_000;

    private final Rates rates;
    private final Stoichiometry network;
    private final Transmission transmission;
    private final int groups;

    /** The infected compartments; number {@code i * groups + g} is the i-th of group g. */
    private final int[] infected;

    private final boolean[] isInfection;
    private final long iterations;
    private final double[] probe;
    private final double[] before;
    private final double[] after;
    private final double[] change;

    private NextGenerationMatrix(Program program, Rates rates, Mixing mixing) {
        this.rates = rates;
        network = program.network();
        Declaration declaration = program.declaration();
        transmission = declaration.transmission();
        groups = declaration.groups().size();
        infected = transmission.infected().stream()
                .mapToInt(network::first)
                .flatMap(first -> IntStream.range(first, first + groups))
                .toArray();
        isInfection = new boolean[network.flows()];
        for (int flow = 0; flow < isInfection.length; flow++) {
            isInfection[flow] = transmission
                    .infections()
                    .contains(declaration.flows().get(flow / groups).name());
        }
        iterations = Math.max(50, Math.min(1000, EFFORT / (network.flows() + mixing.pairs())));
        probe = new double[network.compartments()];
        change = new double[probe.length];
        before = new double[network.flows()];
        after = new double[before.length];
    }

    public static Optional<NextGenerationMatrix> of(Program program, Rates rates, Mixing mixing) {
        return program.declaration().transmission().infected().isEmpty()
                ? Optional.empty()
                : Optional.of(new NextGenerationMatrix(program, rates, mixing));
    }

    /** Returns R0: the number at t = 0, had nobody ever been infected. */
    public double basic(double[] state) {
        double[] untouched = state.clone();
        transmission.susceptibleOrigin().forEach((later, origin) -> {
            for (int group = 0; group < groups; group++) {
                untouched[network.first(origin) + group] += untouched[network.first(later) + group];
                untouched[network.first(later) + group] = 0;
            }
        });
        Arrays.stream(infected).forEach(compartment -> untouched[compartment] = 0);
        return dominant(0, untouched, 50 * iterations);
    }

    /** Returns the number in a state, or NaN if some who are infected stay so for ever. */
    public double effective(double time, double[] state) {
        return dominant(time, state, iterations);
    }

    private double dominant(double time, double[] state, long most) {
        double present = Math.max(
                FEW,
                Arrays.stream(infected)
                        .mapToDouble(compartment -> state[compartment])
                        .sum());
        Optional<double[][][]> stays = stays(time, state, present);
        if (stays.isEmpty()) {
            return Double.NaN;
        }
        System.arraycopy(state, 0, probe, 0, probe.length);
        Arrays.stream(infected).forEach(compartment -> probe[compartment] = 0);
        rates.steady(time, probe, before);

        double[] generation = new double[infected.length];
        Arrays.fill(generation, 1.0 / generation.length);
        double number = Double.NaN;
        for (long i = 0; i < most; i++) {
            double[] next = offspring(time, generation, stays.get(), present);
            double previous = number;
            number = Arrays.stream(next).sum();
            if (!(number > 0) || Math.abs(number - previous) <= SETTLED * number) {
                break;
            }
            // Host and vector take turns, and only a blend of two generations settles.
            double kept = i == 0 ? 0 : 0.5;
            for (int j = 0; j < next.length; j++) {
                generation[j] = kept * generation[j] + (1 - kept) * next[j] / number;
            }
        }
        return number;
    }

    /** Returns the infections that one generation causes. It is given as many people as are infected now, which keeps a denominator such as S + I + R. */
    private double[] offspring(double time, double[] generation, double[][][] stays, double present) {
        double[] days = new double[infected.length];
        for (int i = 0; i < days.length; i++) {
            double[] row = stays[i % groups][i / groups];
            for (int j = 0; j < row.length; j++) {
                days[i] += row[j] * generation[j * groups + i % groups];
            }
        }
        double scale = present / Arrays.stream(days).sum();
        for (int i = 0; i < days.length; i++) {
            probe[infected[i]] = days[i] * scale;
        }
        difference(time, true);
        return Arrays.stream(infected)
                .mapToDouble(compartment -> change[compartment] / scale)
                .toArray();
    }

    /** Returns V⁻¹ for each group: the days that someone who enters one infected compartment spends in each. */
    private Optional<double[][][]> stays(double time, double[] state, double present) {
        int size = infected.length / groups;
        double[][][] blocks = new double[groups][size][size];
        for (int column = 0; column < size; column++) {
            System.arraycopy(state, 0, probe, 0, probe.length);
            int first = infected[column * groups];
            Arrays.fill(probe, first, first + groups, 0);
            rates.steady(time, probe, before);
            for (int group = 0; group < groups; group++) {
                probe[first + group] = Math.max(state[first + group], FEW * Math.max(1, present));
            }
            difference(time, false);
            for (int i = 0; i < infected.length; i++) {
                blocks[i % groups][i / groups][column] = -change[infected[i]] / probe[first + i % groups];
            }
        }
        for (int group = 0; group < groups; group++) {
            DecompositionSolver block = new LUDecomposition(new Array2DRowRealMatrix(blocks[group], false)).getSolver();
            if (!block.isNonSingular()) {
                return Optional.empty();
            }
            blocks[group] = block.getInverse().getData();
        }
        return Optional.of(blocks);
    }

    /** Writes how the probe changes each compartment's slope, through the infections or through the other flows. */
    private void difference(double time, boolean ofInfections) {
        rates.steady(time, probe, after);
        for (int flow = 0; flow < after.length; flow++) {
            after[flow] = isInfection[flow] == ofInfections ? after[flow] - before[flow] : 0;
        }
        Arrays.fill(change, 0);
        network.apply(after, change);
    }
}
