package org.epiloom.data.source;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * The rows that give one region's value for one date in one revision. Dates are days from 1970.
 *
 * @param records their places in {@link Records}
 */
record Batch(int day, int revisionDay, List<Integer> records) {
    int size() {
        return records.size();
    }

    int first() {
        return records.get(0);
    }

    /** Returns the first of the batches that have the most rows. */
    static Batch fullest(List<Batch> batches) {
        return Collections.max(batches, Comparator.comparingInt(Batch::size));
    }
}
