package org.epiloom.numerics.integrator;

import java.util.random.RandomGenerator;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.jspecify.annotations.Nullable;

/**
 * Binomial draws of one probability for any number of trials. The trials are split into a multiple of 64 and the rest,
 * and each part is drawn from a table that is made when it is first needed.
 */
final class BinomialTables {
    private static final int BLOCK = 64;
    private static final int MOST_BLOCKS = 128;

    /** With a mean below this, one comparison settles most draws anyway. */
    private static final double RARE = 0.5;

    private final double probability;
    private final @Nullable AliasTable[] blocks = new AliasTable[MOST_BLOCKS];
    private final @Nullable AliasTable[] rests = new AliasTable[BLOCK];

    BinomialTables(double probability) {
        this.probability = probability;
    }

    boolean serves(double trials) {
        return trials * probability >= RARE && trials < BLOCK * MOST_BLOCKS && probability < 1;
    }

    int draw(RandomGenerator random, int trials) {
        return table(blocks, trials / BLOCK, BLOCK).draw(random)
                + table(rests, trials % BLOCK, 1).draw(random);
    }

    private AliasTable table(@Nullable AliasTable[] tables, int index, int trialsEach) {
        AliasTable table = tables[index];
        if (table == null) {
            table = new AliasTable(new BinomialDistribution(null, index * trialsEach, probability));
            tables[index] = table;
        }
        return table;
    }
}
