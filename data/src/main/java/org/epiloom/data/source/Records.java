package org.epiloom.data.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The rows of a long table in primitive arrays, so that millions of them fit in memory. */
final class Records {
    private static final int CHUNK = 1 << 12;
    private static final int KEYS = 4;

    private final int width;
    private final List<int[]> keys = new ArrayList<>();
    private final List<double[]> values = new ArrayList<>();
    private int size;

    Records(int width) {
        this.width = width;
    }

    void add(int region, int date, int revision, int line, double[] cells) {
        if (size % CHUNK == 0) {
            keys.add(new int[CHUNK * KEYS]);
            values.add(new double[CHUNK * width]);
        }
        int[] chunk = keys.get(size / CHUNK);
        int at = size % CHUNK * KEYS;
        chunk[at] = region;
        chunk[at + 1] = date;
        chunk[at + 2] = revision;
        chunk[at + 3] = line;
        System.arraycopy(cells, 0, values.get(size / CHUNK), size % CHUNK * width, width);
        size++;
    }

    int date(int record) {
        return key(record, 1);
    }

    int revision(int record) {
        return key(record, 2);
    }

    int line(int record) {
        return key(record, 3);
    }

    double value(int record, int column) {
        return values.get(record / CHUNK)[record % CHUNK * width + column];
    }

    private int key(int record, int which) {
        return keys.get(record / CHUNK)[record % CHUNK * KEYS + which];
    }

    /** Returns each region's records, in the file's order. */
    int[][] byRegion(int regions) {
        int[] counts = new int[regions];
        for (int record = 0; record < size; record++) {
            counts[key(record, 0)]++;
        }
        int[][] grouped = new int[regions][];
        Arrays.setAll(grouped, region -> new int[counts[region]]);
        for (int record = size - 1; record >= 0; record--) {
            int region = key(record, 0);
            grouped[region][--counts[region]] = record;
        }
        return grouped;
    }
}
