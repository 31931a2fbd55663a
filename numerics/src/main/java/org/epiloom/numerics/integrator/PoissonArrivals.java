package org.epiloom.numerics.integrator;

import java.util.random.RandomGenerator;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.jspecify.annotations.Nullable;

/** Draws how many people come from outside along one flow in a step. A mean that keeps coming back gets a table. */
final class PoissonArrivals {
    private static final double LARGEST_TABLED_MEAN = 5000;

    private final int drawsBeforeTable;
    private double mean;
    private int repeats;
    private @Nullable AliasTable table;

    PoissonArrivals(int drawsBeforeTable) {
        this.drawsBeforeTable = drawsBeforeTable;
    }

    /** Makes the draws from now on independent of which means came before. */
    void forget() {
        mean = Double.NaN;
    }

    double draw(RandomGenerator random, double expected) {
        if (expected != mean) {
            mean = expected;
            repeats = 0;
            table = null;
        } else if (repeats < drawsBeforeTable
                && ++repeats == drawsBeforeTable
                && mean > 0
                && mean <= LARGEST_TABLED_MEAN) {
            table = new AliasTable(new PoissonDistribution(
                    null, mean, PoissonDistribution.DEFAULT_EPSILON, PoissonDistribution.DEFAULT_MAX_ITERATIONS));
        }
        return table == null ? Variates.poisson(random, mean) : table.draw(random);
    }
}
