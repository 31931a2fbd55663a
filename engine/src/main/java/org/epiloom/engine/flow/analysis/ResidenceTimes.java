package org.epiloom.engine.flow.analysis;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epiloom.engine.flow.compile.Stoichiometry;

/**
 * V⁻¹: the days that someone who enters one infected compartment spends in each. V falls into blocks of strata between
 * which nobody moves, so that one product gives a column of every block.
 */
final class ResidenceTimes {
    /** A block of this size takes 32 MB. */
    private static final int LARGEST_BLOCK = 2000;

    private final InfectedRates rates;
    private final double[] direction;
    private final double[] column;
    private int[][] blocks;
    private double[][][] factors;
    private int widest;
    private boolean sound;

    ResidenceTimes(InfectedRates rates, Stoichiometry network) {
        this.rates = rates;
        direction = new double[rates.infected.length];
        column = new double[direction.length];
        int[] labels = network.components(flow -> true);
        // A reservoir or a second host belongs with the people of its stratum.
        Map<Integer, Integer> merged = new HashMap<>();
        Arrays.stream(rates.infected)
                .forEach(compartment -> merged.merge(
                        labels[compartment],
                        compartment - network.block(compartment).offset(),
                        Math::min));
        blocks = IntStream.range(0, direction.length)
                .boxed()
                .collect(Collectors.groupingBy(
                        place -> merged.getOrDefault(labels[rates.infected[place]], 0),
                        TreeMap::new,
                        Collectors.toList()))
                .values()
                .stream()
                .map(places -> places.stream().mapToInt(Integer::intValue).toArray())
                .toArray(int[][]::new);
        factors = allocate();
    }

    private double[][][] allocate() {
        widest = Arrays.stream(blocks).mapToInt(block -> block.length).max().orElse(0);
        return Arrays.stream(blocks)
                .map(block -> widest > LARGEST_BLOCK ? new double[0][] : new double[block.length][block.length])
                .toArray(double[][][]::new);
    }

    boolean isSound() {
        return sound || widest > LARGEST_BLOCK;
    }

    /** Returns false if some who are infected stay so for ever. */
    boolean factorise() {
        sound = widest <= LARGEST_BLOCK;
        if (sound) {
            measure();
        }
        if (sound && blocks.length > 1 && !blocksAreApart()) {
            blocks = new int[][] {IntStream.range(0, direction.length).toArray()};
            factors = allocate();
            return factorise();
        }
        for (int i = 0; sound && i < blocks.length; i++) {
            sound = eliminate(factors[i]);
        }
        return sound;
    }

    private void measure() {
        for (int j = 0; j < widest; j++) {
            for (int[] block : blocks) {
                for (int i = 0; i < block.length; i++) {
                    direction[block[i]] = i == j ? 1 : 0;
                }
            }
            rates.departures(direction, column);
            for (int b = 0; b < blocks.length; b++) {
                for (int i = 0; j < blocks[b].length && i < blocks[b].length; i++) {
                    factors[b][i][j] = column[blocks[b][i]];
                }
            }
        }
    }

    /** A formula such as sum(I) may join strata that no flow does. One uneven vector shows that. */
    private boolean blocksAreApart() {
        Arrays.setAll(direction, i -> 1 + (i * 0.6180339887) % 1);
        rates.departures(direction, column);
        for (int b = 0; b < blocks.length; b++) {
            for (int i = 0; i < blocks[b].length; i++) {
                double sum = 0;
                double size = 0;
                for (int j = 0; j < blocks[b].length; j++) {
                    sum += factors[b][i][j] * direction[blocks[b][j]];
                    size += Math.abs(factors[b][i][j]);
                }
                if (Math.abs(sum - column[blocks[b][i]]) > 1e-10 * size) {
                    return false;
                }
            }
        }
        return true;
    }

    /** V is an M-matrix, and so needs no pivoting. It is nearly triangular too, so most multipliers are zero. */
    private static boolean eliminate(double[][] matrix) {
        for (int k = 0; k < matrix.length; k++) {
            if (!(matrix[k][k] > 1e-13 && matrix[k][k] < Double.POSITIVE_INFINITY)) {
                return false;
            }
            for (int i = k + 1; i < matrix.length; i++) {
                if (matrix[i][k] != 0) {
                    matrix[i][k] /= matrix[k][k];
                    for (int j = k + 1; j < matrix.length; j++) {
                        matrix[i][j] -= matrix[i][k] * matrix[k][j];
                    }
                }
            }
        }
        return true;
    }

    /** Replaces the people who enter each compartment by the days that are spent in each. */
    void solve(double[] people) {
        for (int b = 0; b < blocks.length; b++) {
            int[] block = blocks[b];
            for (int i = 1; i < block.length; i++) {
                for (int j = 0; j < i; j++) {
                    people[block[i]] -= factors[b][i][j] * people[block[j]];
                }
            }
            for (int i = block.length - 1; i >= 0; i--) {
                for (int j = i + 1; j < block.length; j++) {
                    people[block[i]] -= factors[b][i][j] * people[block[j]];
                }
                people[block[i]] /= factors[b][i][i];
            }
        }
    }
}
