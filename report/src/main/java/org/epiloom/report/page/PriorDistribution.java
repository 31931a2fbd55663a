package org.epiloom.report.page;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.epiloom.api.fit.Parameter;

/** A parameter's prior between its bounds, scaled by quadrature to a total of 1. */
final class PriorDistribution {
    private static final int STEPS = 2000;

    private final double[] grid;

    /** The mass below each point of the grid. */
    private final double[] below;

    private PriorDistribution(double[] grid, double[] below) {
        this.grid = grid;
        this.below = below;
    }

    /** The grid is finer over a range of interest, since a prior may be far narrower than its bounds. */
    static Optional<PriorDistribution> of(Parameter parameter, double from, double to) {
        if (!Double.isFinite(parameter.upper() - parameter.lower())) {
            return Optional.empty();
        }
        double[] grid = IntStream.rangeClosed(0, STEPS)
                .mapToDouble(step -> (double) step / STEPS)
                .flatMap(share -> DoubleStream.of(parameter.fromShare(share), from + (21 * share - 10) * (to - from)))
                .filter(x -> x >= parameter.lower() && x <= parameter.upper())
                .sorted()
                .distinct()
                .toArray();
        double[] logs = IntStream.range(1, grid.length)
                .mapToDouble(i -> parameter.prior().logDensity(parameter, (grid[i - 1] + grid[i]) / 2))
                .toArray();
        double highest = Arrays.stream(logs).max().orElse(Double.NaN);
        double[] below = new double[grid.length];
        for (int i = 1; i < grid.length; i++) {
            below[i] = below[i - 1] + Math.exp(logs[i - 1] - highest) * (grid[i] - grid[i - 1]);
        }
        double total = below[grid.length - 1];
        return total > 0
                ? Optional.of(new PriorDistribution(
                        grid, Arrays.stream(below).map(mass -> mass / total).toArray()))
                : Optional.empty();
    }

    double mass(double from, double to) {
        return interpolate(grid, below, to) - interpolate(grid, below, from);
    }

    double quantile(double level) {
        return interpolate(below, grid, level);
    }

    private static double interpolate(double[] xs, double[] ys, double x) {
        int found = Arrays.binarySearch(xs, x);
        int next = -found - 1;
        if (found >= 0 || next == 0 || next == xs.length) {
            return ys[found >= 0 ? found : Math.min(next, xs.length - 1)];
        }
        return ys[next - 1] + (ys[next] - ys[next - 1]) * (x - xs[next - 1]) / (xs[next] - xs[next - 1]);
    }
}
