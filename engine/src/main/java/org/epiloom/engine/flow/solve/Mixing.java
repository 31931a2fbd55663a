package org.epiloom.engine.flow.solve;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.epiloom.api.flow.Groups;
import org.epiloom.engine.flow.compile.Program;

/** A contact matrix without its zeros, ready to give {@code mixed(X)}. Shared by all threads. */
public final class Mixing {
    private final int[][] partners;

    /** Contacts over the partner group's share of the population. */
    private final double[][] weights;

    public Mixing(Groups groups) {
        partners = new int[groups.size()][];
        weights = new double[groups.size()][];
        double[][] contacts = groups.contacts();
        double[] shares = groups.shares();
        for (int i = 0; i < partners.length; i++) {
            double[] row = contacts[i];
            partners[i] =
                    IntStream.range(0, row.length).filter(j -> row[j] != 0).toArray();
            weights[i] = Arrays.stream(partners[i])
                    .mapToDouble(j -> row[j] / shares[j])
                    .toArray();
        }
    }

    /** Returns the number of pairs of groups that meet. */
    public long pairs() {
        return Arrays.stream(partners).mapToLong(row -> row.length).sum();
    }

    void mix(double[] state, int first, double[] memory, int slot) {
        for (int i = 0; i < partners.length; i++) {
            int[] others = partners[i];
            double[] row = weights[i];
            double sum = 0;
            for (int j = 0; j < others.length; j++) {
                sum += row[j] * state[first + others[j]];
            }
            memory[slot + i] = sum / memory[Program.POPULATION];
        }
    }
}
