package org.epiloom.models.auto.learning;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;

/** A regression tree of fixed depth. Node 1 is the root, and node n has the children 2n and 2n + 1. */
final class Tree {
    private static final int DEPTH = 4;
    private static final int LEAVES = 1 << DEPTH;

    /** Each level chooses among this share of the inputs. */
    private static final double INPUT_SHARE = 0.3;

    private final int[] inputs = new int[LEAVES];
    private final double[] edges = new double[LEAVES];
    private final double[] values = new double[2 * LEAVES];

    /**
     * The examples that one tree learns from.
     *
     * @param rows their places in the lesson
     * @param pulls the weighted direction in which each wants its prediction moved
     * @param weights how firmly each holds its prediction
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, and read in the inner loop.
    record Sample(int[] rows, double[] pulls, double[] weights) {}

    /** Grows a tree whose leaves are drawn towards 0 as if by examples of some weight. */
    Tree(Sample sample, double[][] rows, List<Bins> candidates, double penalty, RandomGenerator random) {
        Arrays.fill(edges, Double.POSITIVE_INFINITY);
        int[] nodes = new int[sample.rows().length];
        Arrays.fill(nodes, 1);
        for (int first = 1; first < LEAVES; first *= 2) {
            double[] gains = new double[first];
            for (Bins bins : candidates) {
                if (random.nextDouble() < INPUT_SHARE) {
                    trySplits(sample, nodes, bins, penalty, gains);
                }
            }
            for (int i = 0; i < nodes.length; i++) {
                nodes[i] = child(nodes[i], rows[sample.rows()[i]]);
            }
        }
        double[] weights = new double[values.length];
        for (int i = 0; i < nodes.length; i++) {
            values[nodes[i]] += sample.pulls()[i];
            weights[nodes[i]] += sample.weights()[i];
        }
        Arrays.setAll(values, node -> values[node] / (weights[node] + penalty));
    }

    double predict(double[] row) {
        int node = 1;
        for (int level = 0; level < DEPTH; level++) {
            node = child(node, row);
        }
        return values[node];
    }

    private int child(int node, double[] row) {
        return 2 * node + (row[inputs[node]] > edges[node] ? 1 : 0);
    }

    /** Gives each node of a level a split on this input, if that gains more than its best so far. */
    private void trySplits(Sample sample, int[] nodes, Bins bins, double penalty, double[] gains) {
        int first = gains.length;
        double[] pulls = new double[first * Bins.COUNT];
        double[] weights = new double[pulls.length];
        for (int i = 0; i < nodes.length; i++) {
            int cell = (nodes[i] - first) * Bins.COUNT + bins.of(sample.rows()[i]);
            pulls[cell] += sample.pulls()[i];
            weights[cell] += sample.weights()[i];
        }
        for (int node = 0; node < first; node++) {
            int start = node * Bins.COUNT;
            int end = start + Bins.COUNT - 1;
            for (int cell = start + 1; cell <= end; cell++) {
                pulls[cell] += pulls[cell - 1];
                weights[cell] += weights[cell - 1];
            }
            double unsplit = merit(pulls[end], weights[end] + penalty);
            for (int cell = start; cell < end; cell++) {
                double gain = merit(pulls[cell], weights[cell] + penalty)
                        + merit(pulls[end] - pulls[cell], weights[end] - weights[cell] + penalty)
                        - unsplit;
                if (gain > gains[node]) {
                    gains[node] = gain;
                    inputs[first + node] = bins.input();
                    edges[first + node] = bins.edge(cell - start);
                }
            }
        }
    }

    private static double merit(double pull, double weight) {
        return pull * pull / weight;
    }
}
