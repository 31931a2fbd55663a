package org.epiloom.models.sird;

import java.util.ArrayList;
import java.util.List;

/** A random walk over regions: P = stay · I + (1 − stay) · W, where W moves to each neighbour with equal chance. */
final class TransitionMatrix {
    /** One region, with nowhere to go. */
    static final TransitionMatrix STILL = new TransitionMatrix(new int[1][0]);

    private final int[][] neighbours;
    private final boolean[] alternates;

    /** Takes each region's neighbours. Every border is listed from both sides. */
    TransitionMatrix(int[][] neighbours) {
        this.neighbours = neighbours;
        alternates = new boolean[neighbours.length];
        int[] sides = new int[neighbours.length];
        for (int region = 0; region < neighbours.length; region++) {
            if (sides[region] == 0 && degree(region) > 0) {
                splitIntoSides(region, sides);
            }
        }
    }

    /** Writes the next day's shares, π P. */
    void move(double[] shares, double stay, double[] into) {
        for (int region = 0; region < shares.length; region++) {
            into[region] = degree(region) == 0 ? shares[region] : stay * shares[region];
        }
        for (int region = 0; region < shares.length; region++) {
            double toEach = (1 - stay) * shares[region] / Math.max(1, degree(region));
            for (int neighbour : neighbours[region]) {
                into[neighbour] += toEach;
            }
        }
    }

    int degree(int region) {
        return neighbours[region].length;
    }

    /** Returns whether a walk that never stays can be back in this region only after an even number of days. */
    boolean alternates(int region) {
        return alternates[region];
    }

    /** Gives the regions connected to one the sides 1 and −1 in turn. They alternate if no border lies within a side. */
    private void splitIntoSides(int first, int[] sides) {
        List<Integer> connected = new ArrayList<>(List.of(first));
        sides[first] = 1;
        boolean bipartite = true;
        for (int next = 0; next < connected.size(); next++) {
            int region = connected.get(next);
            for (int neighbour : neighbours[region]) {
                if (sides[neighbour] == 0) {
                    sides[neighbour] = -sides[region];
                    connected.add(neighbour);
                }
                bipartite &= sides[neighbour] != sides[region];
            }
        }
        for (int region : connected) {
            alternates[region] = bipartite;
        }
    }
}
