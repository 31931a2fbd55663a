package org.epiloom.api.flow;

import java.util.Arrays;
import java.util.List;

/**
 * A split of every compartment, by age or by place.  Immutable.
 *
 * @param names the groups' names; none for a model without groups
 * @param shares each group's share of the population; they sum to 1
 * @param contacts row i holds one person of group i's daily contacts with each group
 */
public record Groups(List<String> names, double[] shares, double[][] contacts) {
    /** No split: everyone mixes with everyone, so {@code mixed(I)} is {@code I / N}. */
    public static final Groups NONE = new Groups(List.of(), new double[] {1}, new double[][] {{1}});

    /** Copies the arguments and checks their sizes. */
    public Groups {
        names = List.copyOf(names);
        shares = shares.clone();
        contacts = Arrays.stream(contacts).map(double[]::clone).toArray(double[][]::new);
        int size = Math.max(1, names.size());
        if (shares.length != size
                || contacts.length != size
                || Arrays.stream(contacts).anyMatch(row -> row.length != size)) {
            throw new IllegalArgumentException("each group needs a share, and a row and a column of contacts");
        }
    }

    /** Returns a copy of the shares. */
    @Override
    public double[] shares() {
        return shares.clone();
    }

    /** Returns a copy of the contacts. */
    @Override
    public double[][] contacts() {
        return Arrays.stream(contacts).map(double[]::clone).toArray(double[][]::new);
    }

    /** Returns the number of copies of each compartment, which is 1 without groups. */
    public int size() {
        return shares.length;
    }
}
