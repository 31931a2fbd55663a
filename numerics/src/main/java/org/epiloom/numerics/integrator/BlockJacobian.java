package org.epiloom.numerics.integrator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epiloom.api.solve.FlowSystem;
import org.epiloom.api.solve.SolveException;

/**
 * How the flows' rates respond to the compartments, and the linear systems of an implicit step.
 *
 * <p>A large model is cut into blocks of compartments between which nobody moves, which are its groups, and responses
 * across blocks are left out. The cost of a step then grows with the number of groups and not with its cube.
 */
final class BlockJacobian {
    private static final int LARGEST_WHOLE = 48;

    /** A dense block of this size takes 64 MB and seconds to factorise. */
    private static final int LARGEST_BLOCK = 2000;

    private final FlowSystem system;
    private final FlowEndpoints network;
    private final List<Block> blocks = new ArrayList<>();
    private final double[] state;
    private final double[] rates;

    /** The responses are indexed as [compartment][flow], both counted within the block. */
    private record Block(int[] compartments, int[] flows, double[][] responses, LinearSystem equations) {}

    BlockJacobian(FlowSystem system, FlowEndpoints network) {
        this.system = system;
        this.network = network;
        state = new double[system.compartments()];
        rates = new double[system.flows()];
        int[] labels = blockLabels(system);
        Map<Integer, int[]> flows = group(rates.length, flow -> labels[Math.max(system.from(flow), system.to(flow))]);
        group(state.length, i -> labels[i]).forEach((label, members) -> {
            if (members.length > LARGEST_BLOCK) {
                throw new SolveException(
                        "rosenbrock handles at most " + LARGEST_BLOCK + " compartments joined by flows");
            }
            int[] own = flows.getOrDefault(label, new int[0]);
            blocks.add(
                    new Block(members, own, new double[members.length][own.length], new LinearSystem(members.length)));
        });
    }

    /** Forgets all responses, which makes the method explicit until they are renewed. */
    void clear() {
        for (Block block : blocks) {
            for (double[] responses : block.responses()) {
                Arrays.fill(responses, 0);
            }
        }
    }

    /** Takes the responses at the current state. */
    void renew(double time) {
        system.linearise(time, system.state());
        Arrays.fill(state, 0);
        for (Block block : blocks) {
            for (int i = 0; i < block.compartments().length; i++) {
                state[block.compartments()[i]] = 1;
                system.rateSlopes(state, rates);
                state[block.compartments()[i]] = 0;
                for (int j = 0; j < block.flows().length; j++) {
                    double response = rates[block.flows()[j]];
                    block.responses()[i][j] = Double.isFinite(response) ? response : 0;
                }
            }
        }
    }

    /** Prepares to solve (I - scale J) x = b, where J is the response of the compartments' derivatives. */
    void factorise(double scale) {
        for (Block block : blocks) {
            int[] members = block.compartments();
            double[][] matrix = block.equations().matrix();
            for (int column = 0; column < members.length; column++) {
                for (int member : members) {
                    state[member] = 0;
                }
                for (int j = 0; j < block.flows().length; j++) {
                    network.move(block.flows()[j], block.responses()[column][j], state);
                }
                for (int row = 0; row < members.length; row++) {
                    matrix[row][column] = (row == column ? 1 : 0) - scale * state[members[row]];
                }
            }
            block.equations().factorise();
        }
    }

    /** Replaces b by x. */
    void solve(double[] values) {
        for (Block block : blocks) {
            block.equations().solve(values, block.compartments());
        }
    }

    /** Adds a multiple of the effect that a change in the compartments has on the flows' rates. */
    void addEffect(double factor, double[] change, double[] into) {
        for (Block block : blocks) {
            for (int i = 0; i < block.compartments().length; i++) {
                double amount = factor * change[block.compartments()[i]];
                for (int j = 0; j < block.flows().length; j++) {
                    into[block.flows()[j]] += amount * block.responses()[i][j];
                }
            }
        }
    }

    /** Labels each compartment with the first of those to which flows join it. */
    private static int[] blockLabels(FlowSystem system) {
        int[] labels = new int[system.compartments()];
        Arrays.setAll(labels, i -> labels.length > LARGEST_WHOLE ? i : 0);
        boolean changed = true;
        while (changed) {
            changed = false;
            for (int flow = 0; flow < system.flows(); flow++) {
                int from = system.from(flow);
                int to = system.to(flow);
                if (from != FlowSystem.OUTSIDE && to != FlowSystem.OUTSIDE && labels[from] != labels[to]) {
                    labels[from] = Math.min(labels[from], labels[to]);
                    labels[to] = labels[from];
                    changed = true;
                }
            }
        }
        return labels;
    }

    private static Map<Integer, int[]> group(int count, Function<Integer, Integer> label) {
        Map<Integer, int[]> groups = new TreeMap<>();
        IntStream.range(0, count)
                .boxed()
                .collect(Collectors.groupingBy(label))
                .forEach((key, members) -> groups.put(
                        key, members.stream().mapToInt(Integer::intValue).toArray()));
        return groups;
    }
}
