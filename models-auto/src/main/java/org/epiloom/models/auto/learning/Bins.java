package org.epiloom.models.auto.learning;

import java.util.Arrays;

/** One input cut at its quantiles, so that a tree can try every split in one pass. */
final class Bins {
    static final int COUNT = 32;

    private final int input;
    private final double[] edges = new double[COUNT - 1];
    private final byte[] bins;

    Bins(double[][] rows, int input) {
        this.input = input;
        double[] sorted =
                Arrays.stream(rows).mapToDouble(row -> row[input]).sorted().toArray();
        Arrays.setAll(edges, bin -> sorted.length == 0 ? 0 : sorted[(bin + 1) * sorted.length / COUNT]);
        bins = new byte[rows.length];
        for (int row = 0; row < rows.length; row++) {
            int bin = 0;
            for (int step = COUNT / 2; step > 0; step /= 2) {
                bin += rows[row][input] > edges[bin + step - 1] ? step : 0;
            }
            bins[row] = (byte) bin;
        }
    }

    int input() {
        return input;
    }

    int of(int row) {
        return bins[row];
    }

    /** Returns the largest value in a bin. */
    double edge(int bin) {
        return edges[bin];
    }
}
