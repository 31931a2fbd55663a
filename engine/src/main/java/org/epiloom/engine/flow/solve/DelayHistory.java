package org.epiloom.engine.flow.solve;

import java.util.Arrays;

/**
 * The values and slopes of some compartments at the end of every recent step. Hermite interpolation over two steps of
 * one smooth stretch reads them back to sixth order, which is more than any step's own error.
 */
final class DelayHistory {
    /** A much shorter neighbouring step would magnify rounding, so the step then stands alone, to fourth order. */
    private static final double SHORTEST_NEIGHBOUR = 0.1;

    private final int[] compartments;
    private final int width;
    private final double[] weights = new double[6];
    private double[] times = new double[64];
    private double[] values;
    private double[] slopes;
    private int size;

    DelayHistory(int[] compartments) {
        this.compartments = compartments;
        width = compartments.length;
        values = new double[times.length * width];
        slopes = new double[times.length * width];
    }

    void clear() {
        size = 0;
    }

    /**
     * Adds a point. A stretch begins with a point at the time of the last one, since slopes may jump there.
     *
     * @param reach how far back anything will still be read
     */
    void add(double time, double[] state, double[] derivatives, double reach) {
        if (size == times.length) {
            makeRoom(time - reach);
        }
        times[size] = time;
        for (int i = 0; i < width; i++) {
            values[size * width + i] = state[compartments[i]];
            slopes[size * width + i] = derivatives[compartments[i]];
        }
        size++;
    }

    /** Writes some of the compartments as they were at a time. */
    void read(double time, int firstColumn, int count, double[] into, int offset) {
        int first = stepAt(time);
        int last = Math.min(first + 1, size - 1);
        double length = times[last] - times[first];
        if (length == 0) {
            System.arraycopy(values, last * width + firstColumn, into, offset, count);
            return;
        }
        if (last + 1 < size && times[last + 1] - times[last] >= SHORTEST_NEIGHBOUR * length) {
            last++;
        } else if (first > 0 && times[first] - times[first - 1] >= SHORTEST_NEIGHBOUR * length) {
            first--;
        }
        weigh(time, first, last);
        for (int i = 0; i < count; i++) {
            double sum = 0;
            for (int point = first; point <= last; point++) {
                int cell = point * width + firstColumn + i;
                sum += weights[2 * (point - first)] * values[cell] + weights[2 * (point - first) + 1] * slopes[cell];
            }
            into[offset + i] = Math.max(0, sum);
        }
    }

    private void weigh(double time, int first, int last) {
        for (int point = first; point <= last; point++) {
            double lagrange = 1;
            double steepness = 0;
            for (int other = first; other <= last; other++) {
                if (other != point) {
                    double closeness = 1 / (times[point] - times[other]);
                    lagrange *= (time - times[other]) * closeness;
                    steepness += closeness;
                }
            }
            double distance = time - times[point];
            weights[2 * (point - first)] = (1 - 2 * steepness * distance) * lagrange * lagrange;
            weights[2 * (point - first) + 1] = distance * lagrange * lagrange;
        }
    }

    /** Returns the last point that is not after a time, or the first point. */
    private int stepAt(double time) {
        int low = 0;
        int high = size - 1;
        while (low < high) {
            int middle = (low + high + 1) >>> 1;
            if (times[middle] <= time) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    private void makeRoom(double oldest) {
        int dropped = Math.max(0, stepAt(oldest) - 2);
        size -= dropped;
        System.arraycopy(times, dropped, times, 0, size);
        System.arraycopy(values, dropped * width, values, 0, size * width);
        System.arraycopy(slopes, dropped * width, slopes, 0, size * width);
        if (size > times.length / 2) {
            times = Arrays.copyOf(times, 2 * times.length);
            values = Arrays.copyOf(values, times.length * width);
            slopes = Arrays.copyOf(slopes, times.length * width);
        }
    }
}
