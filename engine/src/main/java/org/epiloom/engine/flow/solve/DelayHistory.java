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
    private final double[] slopeWeights = new double[6];
    private double[] times = new double[64];
    private double[] values;
    private double[] slopes;
    private int size;

    /** The weights hold for this time, and for the points from the first to the last. */
    private double weighedAt = Double.NaN;

    private int first;
    private int last;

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
        weighedAt = Double.NaN;
        times[size] = time;
        for (int i = 0; i < width; i++) {
            values[size * width + i] = state[compartments[i]];
            slopes[size * width + i] = derivatives[compartments[i]];
        }
        size++;
    }

    /** Returns one of the compartments as it was at a time. */
    double value(double time, int column) {
        return interpolate(time, column, weights);
    }

    /** Returns how fast it changed then. */
    double slope(double time, int column) {
        return interpolate(time, column, slopeWeights);
    }

    private double interpolate(double time, int column, double[] by) {
        if (time != weighedAt) {
            weigh(time);
        }
        double sum = 0;
        for (int point = first; point <= last; point++) {
            int cell = point * width + column;
            sum += by[2 * (point - first)] * values[cell] + by[2 * (point - first) + 1] * slopes[cell];
        }
        return sum;
    }

    private void weigh(double time) {
        weighedAt = time;
        first = stepAt(time);
        last = Math.min(first + 1, size - 1);
        double length = times[last] - times[first];
        if (length == 0) {
            first = last;
        } else if (last + 1 < size && times[last + 1] - times[last] >= SHORTEST_NEIGHBOUR * length) {
            last++;
        } else if (first > 0 && times[first] - times[first - 1] >= SHORTEST_NEIGHBOUR * length) {
            first--;
        }
        for (int point = first; point <= last; point++) {
            double lagrange = 1;
            double rise = 0;
            double steepness = 0;
            for (int other = first; other <= last; other++) {
                if (other != point) {
                    double closeness = 1 / (times[point] - times[other]);
                    rise = (rise * (time - times[other]) + lagrange) * closeness;
                    lagrange *= (time - times[other]) * closeness;
                    steepness += closeness;
                }
            }
            double distance = time - times[point];
            int index = 2 * (point - first);
            weights[index] = (1 - 2 * steepness * distance) * lagrange * lagrange;
            weights[index + 1] = distance * lagrange * lagrange;
            slopeWeights[index] = 2 * lagrange * ((1 - 2 * steepness * distance) * rise - steepness * lagrange);
            slopeWeights[index + 1] = lagrange * (lagrange + 2 * distance * rise);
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
