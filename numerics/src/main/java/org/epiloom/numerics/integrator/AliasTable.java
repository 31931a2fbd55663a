package org.epiloom.numerics.integrator;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.math3.distribution.IntegerDistribution;

/**
 * Draws from one distribution of counts at a constant cost and without a branch, by Walker's (1977) alias method as Vose
 * (1991) sets it up. The distribution has one mode, and a standard deviation below 100.
 */
final class AliasTable {
    /** A count with less chance than this would not be drawn from a uniform double either. */
    private static final double NEGLIGIBLE = 0x1p-53;

    private static final int ALIAS_BITS = 11;
    private static final int SHARE_BITS = 41;

    private final int lowest;

    /** For each column, the share of it that is its own count, and in the low bits the column that fills the rest. */
    private final long[] columns;

    AliasTable(IntegerDistribution law) {
        int mean = (int) Math.rint(law.getNumericalMean());
        int first = mean;
        while (law.probability(first - 1) > NEGLIGIBLE) {
            first--;
        }
        lowest = first;
        double[] heights = IntStream.iterate(first, k -> k + 1)
                .mapToDouble(law::probability)
                .takeWhile(chance -> chance > NEGLIGIBLE)
                .toArray();
        Arrays.setAll(heights, i -> heights.length * heights[i]);
        columns = LongStream.range(0, heights.length).toArray();
        Deque<Integer> low = new ArrayDeque<>();
        Deque<Integer> high = new ArrayDeque<>();
        IntStream.range(0, heights.length).forEach(i -> (heights[i] < 1 ? low : high).add(i));
        while (!low.isEmpty() && !high.isEmpty()) {
            int column = low.remove();
            int filler = high.element();
            columns[column] = ((long) Math.scalb(heights[column], SHARE_BITS) << ALIAS_BITS) | filler;
            heights[filler] -= 1 - heights[column];
            if (heights[filler] < 1) {
                low.add(high.remove());
            }
        }
    }

    int draw(RandomGenerator random) {
        // A uniform number times the columns: its whole part is the column, and its fraction the height within it.
        long place = (random.nextLong() >>> (Long.SIZE - SHARE_BITS - ALIAS_BITS)) * columns.length;
        int column = (int) (place >>> (SHARE_BITS + ALIAS_BITS));
        long entry = columns[column];
        int isOwn = (int) (((place & ((1L << (SHARE_BITS + ALIAS_BITS)) - 1)) - entry) >> (Long.SIZE - 1));
        int alias = (int) entry & ((1 << ALIAS_BITS) - 1);
        return lowest + alias + ((column - alias) & isOwn);
    }
}
