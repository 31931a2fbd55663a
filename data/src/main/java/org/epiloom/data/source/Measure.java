package org.epiloom.data.source;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * Some of the columns of numbers that are read together, and the signal that their sum gives.
 *
 * @param region the region, where each has its own column
 * @param first the place of its first column among those of all the signals
 */
record Measure(Signal signal, Optional<String> region, int first, int count) {
    static List<Measure> of(List<Signal> signals, Layout layout) {
        List<Measure> measures = new ArrayList<>();
        int first = 0;
        for (Signal signal : signals) {
            int count = signal.columns().size();
            if (layout == Layout.REGIONS) {
                for (int i = 0; i < count; i++) {
                    measures.add(new Measure(signal, Optional.of(region(signal, i)), first + i, 1));
                }
            } else {
                measures.add(new Measure(signal, Optional.empty(), first, count));
            }
            first += count;
        }
        return measures;
    }

    private static String region(Signal signal, int column) {
        return Places.tidy(
                signal.labels().isEmpty()
                        ? signal.columns().get(column).asText()
                        : signal.labels().get(column));
    }

    /** A sum is missing if a part is. */
    double[] sum(double[][] columns) {
        double[] sum = count == 1 ? columns[first] : columns[first].clone();
        for (double[] part : Arrays.copyOfRange(columns, first + 1, first + count)) {
            Arrays.setAll(sum, row -> sum[row] + part[row]);
        }
        return sum;
    }
}
